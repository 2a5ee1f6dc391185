import { type Context, Hono } from 'hono';
import { ensure, ensureProperty, found } from '../errors';
import { Links } from '../links';
import { methodNamed } from '../methods';
import type { Subscription } from '../model';
import { orderOf, readJson } from '../request';
import { applyBankAnswer, settle } from '../settlement';
import { checkPayable, notifyStarted } from '../start-payment';
import type { StandinState } from '../state';
import { LIST_LIMIT } from '../store';
import * as v from '../validation';
import { createdView, createOrder, listedView, unlessEmpty } from './orders';

const recurringBody = v.object({
  three_ri_authentication: v.optional(
    v.object({ authentication: v.oneOf('REQUIRED', 'PREFERRED', 'THREE_RI_ONLY', 'NO'), timeout: v.period }),
  ),
});

export function subscriptionRoutes(standin: StandinState): Hono {
  const { store } = standin;
  const subscriptionOf = (c: Context): Subscription =>
    found(store.subscriptions.get(c.req.param('subscription') ?? ''), 'Subscription');

  return new Hono()
    .post('/subscriptions', async (c) => {
      const body = await readJson(c, v.object({ subscription_reference: v.string(1, 255) }));
      store.addSubscription(body.subscription_reference);
      return c.body(null, 201);
    })
    .get('/subscriptions/:subscription', (c) => {
      const { reference, orderKeys } = subscriptionOf(c);
      const stored = orderKeys.flatMap((key) => store.orders.get(key) ?? []);
      const orders = stored.map((order) => listedView(order, new Links(c)));
      return c.json({ subscription_reference: reference, orders: unlessEmpty(orders) });
    })
    .post('/subscriptions/:subscription/orders', async (c) => {
      const subscription = subscriptionOf(c);
      ensure(subscription.orderKeys.length < LIST_LIMIT, `A subscription holds at most ${LIST_LIMIT} orders`);
      const order = await createOrder(standin, c, subscription);
      subscription.orderKeys.push(order.key);
      return c.json(createdView(order, new Links(c)), 201);
    })
    .post('/subscriptions/:subscription/orders/:order/payments', async (c) => {
      const subscription = subscriptionOf(c);
      const order = orderOf(standin, c);
      const { three_ri_authentication: threeRi } = await readJson(c, recurringBody);
      ensure(order.subscription === subscription, 'The order is not part of this subscription');
      ensure(subscription.mandate, 'The subscription has no authorized first payment');
      ensureProperty(!threeRi || v.minutesOf(threeRi.timeout) <= 7 * 1440, 'timeout', 'may be at most 7 days');
      checkPayable(order);

      const payment = store.addPayment(order, subscription.mandate);
      const authentication = threeRi?.authentication ?? 'NO';
      payment.state = 'AUTHORIZATION_REQUESTED';
      if (authentication !== 'NO' && methodNamed(payment.method)?.family !== 'card') settle(standin, payment, false);
      else if (authentication === 'REQUIRED' || authentication === 'PREFERRED') payment.awaits = '3ds2';
      else applyBankAnswer(standin, payment, true);
      return c.json(notifyStarted(standin, payment), 201);
    });
}
