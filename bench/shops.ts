import path from 'node:path';
import { PACKAGE_ROOT } from '../helpers/basics/paths';

// These return source text, which the benchmark writes into a config file.

export const required = (file: string): string => `require(${JSON.stringify(path.join(PACKAGE_ROOT, file))})`;
export const giftShop = (server = ''): string => `${required('examples/gift-shop/shop.ts')}.giftShop(${server})`;

export const withWrongPay = (shop: string): string => `((shop) => ({ ...shop, async startCheckout(page, checkout) {
  await shop.startCheckout(page, checkout);
  return { pay: page.locator('#no-such-button') };
} }))(${shop})`;
