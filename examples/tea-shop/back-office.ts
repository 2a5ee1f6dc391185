import type { Books, Checkout, Outcome } from 'checkout-harness';
import { backOffice } from './process';

interface TeaOrder {
  state: Outcome;
  cents: number;
  parcels: number;
  attempts: { orderKey: string }[];
}

/** The shop has order numbers of its own, so the purchase's reference goes in the note. */
async function latestOrder({ reference }: Checkout): Promise<TeaOrder | undefined> {
  return (await (await fetch(backOffice(`/admin/orders?note=${reference}`))).json()).at(-1);
}

export async function orderKey(_page: unknown, checkout: Checkout): Promise<string> {
  return (await latestOrder(checkout))?.attempts.at(-1)?.orderKey ?? '';
}

export async function books(checkout: Checkout): Promise<Books | undefined> {
  const order = await latestOrder(checkout);
  return order && { state: order.state, amount: order.cents, currency: 'EUR', fulfilments: order.parcels };
}
