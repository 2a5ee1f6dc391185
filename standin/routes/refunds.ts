import { Hono } from 'hono';
import { paymentOf } from '../access';
import { readJson } from '../body';
import { ensure, ensureProperty } from '../errors';
import type { Transfer } from '../model';
import { capturesOf, startTransfer } from '../settlement';
import type { StandinState } from '../state';
import { LIST_LIMIT } from '../store';
import * as v from '../validation';

const refundBody = v.object({
  refund_reference: v.optional(v.string(1, 35)),
  description: v.optional(v.string(1, 255)),
  amount: v.optional(v.amount),
  currency: v.optional(v.currency),
  refund_required_date: v.optional(v.date),
});

const sum = (transfers: Transfer[]): number => transfers.reduce((total, transfer) => total + transfer.amount, 0);

export function refundRoutes(standin: StandinState): Hono {
  return new Hono().post('/orders/:order/payments/:payment/refunds', async (c) => {
    const payment = paymentOf(standin, c);
    const body = await readJson(c, refundBody);
    ensureProperty(body.amount === undefined || body.currency, 'currency');
    ensureProperty(
      (body.currency ?? payment.order.currency) === payment.order.currency,
      'currency',
      "must be the order's",
    );
    const captured = sum(capturesOf(standin, payment).filter(({ state }) => state === 'CAPTURED'));
    ensure(captured > 0, 'The payment is not captured yet');
    const left = captured - sum(payment.refunds);
    ensure(left > 0 && (body.amount ?? left) <= left, `Only ${left} is left to refund`);
    ensure(payment.refunds.length < LIST_LIMIT, `A payment holds at most ${LIST_LIMIT} refunds`);
    payment.refunds.push(startTransfer(standin, payment, body.amount ?? left));
    return c.body(null, 201);
  });
}
