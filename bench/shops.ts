import path from 'node:path';
import { PACKAGE_ROOT } from '../helpers/basics/paths';

// The example shops, as source text for a config.

export const loaded = (file: string): string => `require(${JSON.stringify(path.join(PACKAGE_ROOT, file))})`;
export const giftShop = (server = ''): string => `${loaded('examples/gift-shop/shop.ts')}.giftShop(${server})`;

export const withWrongPay = (shop: string): string => `((shop) => ({ ...shop, async startCheckout(page, checkout) {
  await shop.startCheckout(page, checkout);
  return { pay: page.locator('#no-such-button') };
} }))(${shop})`;
