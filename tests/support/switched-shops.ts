import { GiftShop } from '../../examples/gift-shop/server';

let current: GiftShop;
let running: SwitchedShop;

/** A worker's one shop server. It passes each request to the shop that the current flow chose with `switchTo`. */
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
