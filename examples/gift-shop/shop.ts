import type { Shop } from 'checkout-harness';
import type { Sale } from './ledger';
import { GiftShop } from './server';

/** Builds the gift shop's adapter, which is all that the harness knows about it. */
export function giftShop(Server = GiftShop): Shop {
  let origin = '';
  let backOffice = '';
  const saleFor = async (reference: string): Promise<Sale | undefined> => {
    const response = await fetch(`${backOffice}/back-office?${new URLSearchParams({ reference })}`);
    return response.ok ? response.json() : undefined;
  };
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
        house: [shopper.address.houseNumber, shopper.address.houseNumberAddition].filter(Boolean).join('-'),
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

    orderKey: async (_page, { reference }) => (await saleFor(reference))?.orders.at(-1)?.key ?? '',

    async books({ reference }) {
      const sale = await saleFor(reference);
      return sale && { state: sale.status, amount: sale.amount, currency: sale.currency, fulfilments: sale.posted };
    },

    outcome: (page) => ({
      paid: page.locator('.result.paid'),
      canceled: page.locator('.result.canceled'),
      pending: page.locator('.result.pending'),
    }),

    openOrder: (page, { reference }) => page.goto(`${origin}/order?${new URLSearchParams({ reference })}`),
  };
}
