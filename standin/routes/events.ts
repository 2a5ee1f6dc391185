import { type Context, Hono } from 'hono';
import { orderOf } from '../access';
import type { Payment } from '../model';
import { age } from '../order-clock';
import { demand, found } from '../refusal';
import { block, bodyOf, flag, integer, optional } from '../rules';
import { settle } from '../settlement';
import type { World } from '../world';

const YEAR_MS = 366 * 86_400_000;

const holdsBody = block({ settlement: optional(flag), notification: optional(flag) }, true);
const clockBody = block({ forwardMs: integer(1, YEAR_MS) }, true);

/** The part of the control API that makes the provider's events happen one at a time. */
export function eventRoutes(world: World): Hono {
  const paymentOf = (c: Context): Payment => found(world.store.paymentById(c.req.param('payment') ?? ''), 'Payment');
  return new Hono()
    .put('/payments/:payment/holds', async (c) => {
      const payment = paymentOf(c);
      const holds = await bodyOf(c, holdsBody);
      demand(payment.approved === undefined, 'The bank has answered already');
      payment.holds = holds;
      return c.body(null, 204);
    })
    .post('/payments/:payment/settle', (c) => {
      const payment = paymentOf(c);
      demand(payment.holds?.settlement, 'Its settlement is not held');
      payment.holds.settlement = false;
      if (payment.approved !== undefined && !payment.settled) settle(world, payment, payment.approved);
      return c.body(null, 204);
    })
    .post('/payments/:payment/expire', (c) => {
      const payment = paymentOf(c);
      demand(payment.approved === undefined, 'The bank has answered already');
      settle(world, payment, false, 'Expired');
      return c.body(null, 204);
    })
    .get('/orders/:order/notifications', (c) => c.json({ answers: orderOf(world, c).updateAnswers }))
    .post('/orders/:order/notifications', async (c) => {
      await world.notifier.tellAll(orderOf(world, c));
      return c.body(null, 204);
    })
    .post('/orders/:order/clock', async (c) => {
      await age(world, orderOf(world, c), (await bodyOf(c, clockBody)).forwardMs);
      return c.body(null, 204);
    })
    .post('/orders/:order/expire', async (c) => {
      const order = orderOf(world, c);
      await age(world, order, Math.max(0, order.expires.getTime() - Date.now() + 1000));
      return c.body(null, 204);
    });
}
