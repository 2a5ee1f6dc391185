import { Hono } from 'hono';
import { paymentOf } from '../access';
import type { Order } from '../model';
import { demand } from '../refusal';
import { amount, block, bodyOf, type Checked, currency, integer, list, oneOf, optional, text } from '../rules';
import { capturesOf, movesMoney, startTransfer } from '../settlement';
import type { World } from '../world';

const shipping = block({
  shipping_method: oneOf('PICKUP_STORE', 'PICKUP_POINT', 'OWN', 'POSTAL', 'DHL_PACK_STATION', 'DIGITAL', 'UNDEFINED'),
  shipping_company: optional(text(1, 100)),
  tracking_number: optional(text(1, 100)),
  tracking_uri: optional(text(1, 1024)),
  return_shipping_company: optional(text(1, 100)),
  return_tracking_number: optional(text(1, 100)),
  return_tracking_uri: optional(text(1, 1024)),
});

const captureBody = block({
  amount: optional(amount),
  currency: optional(currency),
  item_lines: optional(list(block({ code: text(1, 50), quantity: integer(1, 2 ** 30) }), 512)),
  shipping_information: optional(shipping),
});

export function captureRoutes(world: World): Hono {
  return new Hono().post('/orders/:order/payments/:payment/captures', async (c) => {
    const payment = paymentOf(world, c);
    const body = await bodyOf(c, captureBody);
    if (body.shipping_information) checkShipping(body.shipping_information, payment.method);
    const total = amountToCapture(payment.order, body);
    demand(payment.state === 'AUTHORIZED', 'The payment is not authorized');
    demand(movesMoney(payment.order), 'A token registration of up to 2 cents has nothing to capture');
    demand(total > 0 && total <= payment.order.amount, 'The capture amount is outside the authorized amount');
    const earlier = capturesOf(world, payment);
    demand(
      earlier.every(({ state }) => state !== 'STARTED' && state !== 'CAPTURED'),
      'The payment already has a capture that is STARTED or CAPTURED',
    );
    for (const capture of earlier) Object.assign(capture, { state: 'CANCELED', modified: new Date() });
    payment.captures.push(startTransfer(world, payment, total));
    return c.body(null, 201);
  });
}

function amountToCapture(order: Order, body: Checked<typeof captureBody>): number {
  demand(!body.item_lines || body.amount === undefined, "Properties 'amount' and 'item_lines' may not be combined");
  demand(body.amount === undefined || body.currency, "Property 'currency' may not be null");
  demand((body.currency ?? order.currency) === order.currency, "Property 'currency' must be the order's");
  if (!body.item_lines) return body.amount ?? order.amount;

  const remaining = (order.items ?? []).map((item) => ({ ...item }));
  return body.item_lines.reduce((sum, { code, quantity }) => {
    const item = remaining.find((candidate) => candidate.code === code && candidate.quantity >= quantity);
    demand(item, `The order does not have ${quantity} of item ${code}`);
    item.quantity -= quantity;
    return sum + quantity * item.unitAmount;
  }, 0);
}

function checkShipping(given: Checked<typeof shipping>, method: string): void {
  demand(given.shipping_method !== 'UNDEFINED' || method === 'KLARNA', 'Shipping method UNDEFINED is for Klarna only');
  const byCarrier = ['PICKUP_POINT', 'POSTAL', 'DHL_PACK_STATION'].includes(given.shipping_method);
  for (const way of ['', 'return_'] as const) {
    const company = `${way}shipping_company` as const;
    demand(!byCarrier || given[company], `Property '${company}' may not be null`);
    for (const field of [`${way}tracking_number`, `${way}tracking_uri`] as const) {
      demand(!given[company] || given[field], `Property '${field}' may not be null`);
    }
  }
}
