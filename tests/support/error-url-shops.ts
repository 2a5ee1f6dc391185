import { GiftShop } from '../../examples/gift-shop/server';
import { menuShop } from './menu-shops';
import { redirect } from './sound-shops';

/** Makes a gift shop whose error URL is /payment-error, which `answer` serves. */
const withErrorPage = (answer, Base = GiftShop) =>
  class extends Base {
    constructor(account) {
      super(account);
      const call = this.gateway.call.bind(this.gateway);
      this.gateway.call = (route, body) => {
        if (route !== 'orders') return call(route, body);
        const error = body.return_urls.error.replace('/return?', '/payment-error?');
        return call(route, { ...body, return_urls: { ...body.return_urls, error } });
      };
    }

    async reply(request) {
      const { pathname, search } = new URL(request.url, this.origin);
      return pathname === '/payment-error' ? answer(search) : super.reply(request);
    }
  };

const BASES = {
  direct: GiftShop,
  menu: menuShop(),
  menuWithOwnUrls: menuShop({ onUrl: true }),
  skippedMenu: menuShop({ acts: true }),
};

export const soundShop = (base) => withErrorPage((search) => redirect(`/return${search}`), BASES[base]);
export const plainShop = (base) => withErrorPage(() => ({ body: 'Something went wrong at your bank.' }), BASES[base]);
export const brokenShop = (base) =>
  withErrorPage(() => ({ status: 500, body: 'No route for payment-error' }), BASES[base]);
