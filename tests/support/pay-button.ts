import { GIFT_SHOP } from './project';

/** Returns source text for the gift shop, which runs `then` after starting a checkout. That may replace Pay. */
export const withPay = (then) => `((shop) => ({ ...shop, async startCheckout(page, checkout) {
  const { pay } = await shop.startCheckout(page, checkout);
  return { pay: (await (${then})(page, checkout)) ?? pay };
} }))(${GIFT_SHOP}())`;
