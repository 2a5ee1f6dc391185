import type { Shop } from 'checkout-harness';
import { GiftShop } from './server';

/** All that the harness needs to know about the gift shop. */
export function giftShop(Server = GiftShop): Shop {
  let origin = '';
  let backOffice = '';
  return {
    name: 'Gift shop',

    async start(account) {
      const server = new Server(account);
      backOffice = await server.listen();
      origin = server.origin;
      return { updateUrl: `${backOffice}/hook?reference=`, stop: () => server.close() };
    },

    async startCheckout(page, { reference, amount, currency, description, shopper, method, card, token }) {
      const basket = { reference, amount: String(amount), currency, note: description };
      const customer = {
        from: `${shopper.firstName} ${shopper.lastName}`,
        shopper: shopper.key,
        address: shopper.addressKey,
      };
      await page.goto(`${origin}/checkout?${new URLSearchParams({ ...basket, ...customer })}`);
      if (token) return { pay: page.locator(`button[value="${token.token_key}"]`) };
      await page.locator('#method').selectOption(card?.brand ?? method.toUpperCase());
      const fields: Record<string, string> = card
        ? { cardnumber: card.number, ...card.expiry, cvc: card.securityCode }
        : {};
      for (const [id, value] of Object.entries(fields)) await page.locator(`#${id}`).fill(value);
      return { pay: page.locator('#buy') };
    },

    async orderKey(_page, { reference }) {
      const response = await fetch(`${backOffice}/back-office?${new URLSearchParams({ reference })}`);
      return (await response.json()).orderKey;
    },

    outcome: (page) => ({
      paid: page.locator('.result.paid'),
      canceled: page.locator('.result.canceled'),
      pending: page.locator('.result.pending'),
    }),

    openOrder: (page, { reference }) => page.goto(`${origin}/order?${new URLSearchParams({ reference })}`),
  };
}
