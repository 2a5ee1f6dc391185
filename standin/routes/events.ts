import { type Context, Hono } from 'hono';
import { orderOf } from '../access';
import { readJson } from '../body';
import { ensure, found } from '../errors';
import type { Payment } from '../model';
import { ageOrder } from '../order-clock';
import { settle } from '../settlement';
import type { StandinState } from '../state';
import * as v from '../validation';

const YEAR_MS = 366 * 86_400_000;

const holdsBody = v.object({ settlement: v.optional(v.boolean), notification: v.optional(v.boolean) }, true);
const clockBody = v.object({ forwardMs: v.integer(1, YEAR_MS) }, true);

/** The part of the control API that makes the provider's events happen one at a time. */
export function eventRoutes(standin: StandinState): Hono {
  const paymentOf = (c: Context): Payment => found(standin.store.paymentById(c.req.param('payment') ?? ''), 'Payment');
  return new Hono()
    .put('/payments/:payment/holds', async (c) => {
      const payment = paymentOf(c);
      const holds = await readJson(c, holdsBody);
      ensure(payment.approved === undefined, 'The bank has answered already');
      payment.holds = holds;
      return c.body(null, 204);
    })
    .post('/payments/:payment/settle', (c) => {
      const payment = paymentOf(c);
      ensure(payment.holds?.settlement, 'Its settlement is not held');
      payment.holds.settlement = false;
      if (payment.approved !== undefined && !payment.settled) settle(standin, payment, payment.approved);
      return c.body(null, 204);
    })
    .post('/payments/:payment/expire', (c) => {
      const payment = paymentOf(c);
      ensure(payment.approved === undefined, 'The bank has answered already');
      settle(standin, payment, false, 'Expired');
      return c.body(null, 204);
    })
    .get('/orders/:order/notifications', (c) => c.json({ answers: orderOf(standin, c).updateAnswers }))
    .post('/orders/:order/notifications', async (c) => {
      await standin.notifier.sendToAll(orderOf(standin, c));
      return c.body(null, 204);
    })
    .post('/orders/:order/clock', async (c) => {
      await ageOrder(standin, orderOf(standin, c), (await readJson(c, clockBody)).forwardMs);
      return c.body(null, 204);
    })
    .post('/orders/:order/expire', async (c) => {
      const order = orderOf(standin, c);
      await ageOrder(standin, order, Math.max(0, order.expires.getTime() - Date.now() + 1000));
      return c.body(null, 204);
    });
}
