import type { Shop } from 'checkout-harness';
import { operate, orderKey, orders, passTime } from './back-office';
import { start, url } from './process';

export const teaShop: Shop<'bank-transfer' | 'sepa-debit'> = {
  name: 'Tea shop',
  methods: ['card', 'kbc', 'cbc', 'ideal', 'bank-transfer', 'sepa-debit'],
  paidWhen: 'safe',
  start,
  orderKey,
  orders,
  passTime,
  async startCheckout(page, { method, card, shopper, reference, attempt }) {
    await page.goto(url(attempt === 1 ? '/' : '/checkout'));
    if (attempt === 1) await page.getByRole('button', { name: 'Add Sencha' }).click();
    await page.getByLabel('Name').fill(`${shopper.firstName} ${shopper.lastName}`);
    await page.getByLabel('E-mail').fill(shopper.email);
    await page.getByLabel('Country').fill(shopper.address.country);
    await page.getByLabel('Note').fill(reference);
    await page.getByLabel('Pay with').selectOption(card?.brand === 'BANCONTACT' ? 'bancontact' : method);
    if (card && card.brand !== 'BANCONTACT') {
      await page.getByLabel('Brand').selectOption(card.brand);
      await page.getByLabel('Card number').fill(card.number);
      await page.getByLabel('Expiry').fill(`${card.expiry.month}/${card.expiry.year}`);
      await page.getByLabel('CVC').fill(card.securityCode);
    }
    const amount = Number((await page.locator('#total').textContent())?.replace(/\D/g, ''));
    return { pay: page.getByRole('button', { name: 'Place order' }), price: { amount, currency: 'EUR' } };
  },

  outcome: (page) => ({
    paid: page.getByText('Thank you for your order'),
    canceled: page.getByText(/Your (payment|order) was canceled/),
    pending: page.getByText('We are waiting for your payment'),
    refused: page.getByText('Your basket is empty'),
  }),

  openOrder: (page, { reference }) => page.goto(url(`/orders/last?note=${reference}`)),
  actions: {
    async 'add-to-basket'(page) {
      await page.goto(url('/'));
      await page.getByRole('button', { name: 'Add Assam' }).click();
    },
    async 'use-coupon'(page) {
      await page.goto(url('/'));
      await page.getByLabel('Coupon').fill('WELCOME');
      await page.getByRole('button', { name: 'Apply' }).click();
    },
  },

  backOffice: {
    ship: (page, checkout) => operate(page, checkout, 'Ship'),
    cancel: (page, checkout) => operate(page, checkout, 'Cancel'),
    refund: (page, checkout, amount) => operate(page, checkout, 'Refund', amount),
  },
};
