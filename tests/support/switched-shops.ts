import { GiftShop } from '../../examples/gift-shop/server';

let current: GiftShop;
let running: SwitchedShop;

/** One server for a worker, behind which each flow puts another shop. */
export class SwitchedShop extends GiftShop {
  constructor(readonly account) {
    super(account);
    running = this;
  }

  reply(request) {
    return current.reply(request);
  }
}

export function switchTo(Server = GiftShop) {
  current = Object.assign(new Server(running.account), { origin: running.origin });
}
