import type { Page } from '@playwright/test';
import type { Checkout, ShopOrder } from 'checkout-harness';
import { backOffice, url } from './process';

type Purchase = Pick<Checkout, 'reference'>;

interface TeaOrder {
  number: string;
  state: ShopOrder['state'];
  cents: number;
  invoices: number;
  shipped: boolean;
  refunded: number;
  holds: Record<string, number>;
  attempts: { orderKey: string }[];
}

/** The shop has order numbers of its own, so the purchase's reference goes in the note. */
async function teaOrders({ reference }: Purchase): Promise<TeaOrder[]> {
  return (await fetch(backOffice(`/api/orders?${new URLSearchParams({ note: reference })}`))).json();
}

export async function orderKey(_page: Page, checkout: Purchase): Promise<string> {
  return (await teaOrders(checkout)).at(-1)?.attempts.at(-1)?.orderKey ?? '';
}

export async function orders(checkout: Purchase): Promise<ShopOrder[]> {
  return (await teaOrders(checkout)).map(({ number, state, cents, invoices, shipped, refunded, holds }) => {
    return { id: number, state, amount: cents, currency: 'EUR', fulfilments: invoices, shipped, refunded, holds };
  });
}

export async function passTime({ reference }: Purchase, ms: number): Promise<void> {
  const query = new URLSearchParams({ note: reference, ms: String(ms) });
  const response = await fetch(backOffice(`/test/age-orders?${query}`), { method: 'POST' });
  if (!response.ok) throw new Error(await response.text());
}

/** Clicks a button on the admin page of the paid order, or else of the latest. Returns false if the shop refuses. */
export async function operate(page: Page, checkout: Purchase, button: string, amount?: number): Promise<boolean> {
  const all = await teaOrders(checkout);
  const order = all.findLast(({ state }) => state === 'paid') ?? all.at(-1);
  if (!order) return false;
  await page.goto(url(`/admin/orders/${order.number}`));
  if (await page.getByLabel('Password').isVisible()) {
    await page.getByLabel('Password').fill('earl-grey');
    await page.getByRole('button', { name: 'Log in' }).click();
  }
  if (amount !== undefined) await page.getByLabel('Amount').fill((amount / 100).toFixed(2));
  await page.getByRole('button', { name: button }).click();
  await page.getByText(/^(Queued|Refused)/).waitFor();
  return page.getByText('Queued').isVisible();
}
