import { type Context, Hono } from 'hono';
import { orderOf } from '../access';
import { Links } from '../links';
import { methodNamed } from '../methods';
import type { Subscription } from '../model';
import { demand, found } from '../refusal';
import { block, bodyOf, minutesOf, oneOf, optional, period, text } from '../rules';
import { answer, settle } from '../settlement';
import { announceStart, checkPayable } from '../start-payment';
import { LIST_LIMIT } from '../store';
import type { World } from '../world';
import { createdView, createOrder, listedView } from './orders';

const recurringBody = block({
  three_ri_authentication: optional(
    block({ authentication: oneOf('REQUIRED', 'PREFERRED', 'THREE_RI_ONLY', 'NO'), timeout: period }),
  ),
});

export function subscriptionRoutes(world: World): Hono {
  const { store } = world;
  const subscriptionOf = (c: Context): Subscription =>
    found(store.subscriptions.get(c.req.param('subscription') ?? ''), 'Subscription');

  return new Hono()
    .post('/subscriptions', async (c) => {
      store.addSubscription((await bodyOf(c, block({ subscription_reference: text(1, 255) }))).subscription_reference);
      return c.body(null, 201);
    })
    .get('/subscriptions/:subscription', (c) => {
      const { reference, orderKeys } = subscriptionOf(c);
      const orders = orderKeys
        .flatMap((key) => store.orders.get(key) ?? [])
        .map((order) => listedView(order, new Links(c)));
      return c.json({ subscription_reference: reference, orders: orders.length > 0 ? orders : undefined });
    })
    .post('/subscriptions/:subscription/orders', async (c) => {
      const subscription = subscriptionOf(c);
      demand(subscription.orderKeys.length < LIST_LIMIT, `A subscription holds at most ${LIST_LIMIT} orders`);
      const order = await createOrder(world, c, subscription);
      subscription.orderKeys.push(order.key);
      return c.json(createdView(order, new Links(c)), 201);
    })
    .post('/subscriptions/:subscription/orders/:order/payments', async (c) => {
      const subscription = subscriptionOf(c);
      const order = orderOf(world, c);
      const { three_ri_authentication: threeRi } = await bodyOf(c, recurringBody);
      demand(order.subscription === subscription, 'The order is not part of this subscription');
      demand(subscription.mandate, 'The subscription has no authorized first payment');
      demand(!threeRi || minutesOf(threeRi.timeout) <= 7 * 1440, "Property 'timeout' may be at most 7 days");
      checkPayable(order);

      const payment = store.addPayment(order, subscription.mandate);
      const authentication = threeRi?.authentication ?? 'NO';
      payment.state = 'AUTHORIZATION_REQUESTED';
      if (authentication !== 'NO' && methodNamed(payment.method)?.family !== 'card') settle(world, payment, false);
      else if (authentication === 'REQUIRED' || authentication === 'PREFERRED') payment.awaits = '3ds2';
      else answer(world, payment, true);
      return c.json(announceStart(world, payment), 201);
    });
}
