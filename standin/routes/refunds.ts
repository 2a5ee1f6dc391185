import { Hono } from 'hono';
import { paymentOf } from '../access';
import type { Transfer } from '../model';
import { demand } from '../refusal';
import { amount, block, bodyOf, currency, date, optional, text } from '../rules';
import { capturesOf, startTransfer } from '../settlement';
import { LIST_LIMIT } from '../store';
import type { World } from '../world';

const refundBody = block({
  refund_reference: optional(text(1, 35)),
  description: optional(text(1, 255)),
  amount: optional(amount),
  currency: optional(currency),
  refund_required_date: optional(date),
});

const sum = (transfers: Transfer[]): number => transfers.reduce((total, transfer) => total + transfer.amount, 0);

export function refundRoutes(world: World): Hono {
  return new Hono().post('/orders/:order/payments/:payment/refunds', async (c) => {
    const payment = paymentOf(world, c);
    const body = await bodyOf(c, refundBody);
    demand(body.amount === undefined || body.currency, "Property 'currency' may not be null");
    demand(
      (body.currency ?? payment.order.currency) === payment.order.currency,
      "Property 'currency' must be the order's",
    );
    const captured = sum(capturesOf(world, payment).filter(({ state }) => state === 'CAPTURED'));
    demand(captured > 0, 'The payment is not captured yet');
    const left = captured - sum(payment.refunds);
    demand(left > 0 && (body.amount ?? left) <= left, `Only ${left} is left to refund`);
    demand(payment.refunds.length < LIST_LIMIT, `A payment holds at most ${LIST_LIMIT} refunds`);
    payment.refunds.push(startTransfer(world, payment, body.amount ?? left));
    return c.body(null, 201);
  });
}
