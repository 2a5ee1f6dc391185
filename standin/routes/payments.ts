import { Hono } from 'hono';
import { orderOf } from '../access';
import { Links } from '../links';
import { methodsFor } from '../methods';
import { bodyOf } from '../rules';
import { announceStart, startBody, startPayment } from '../start-payment';
import type { World } from '../world';

export function paymentRoutes(world: World): Hono {
  const issuers = [{ id: 'ABNANL2A', name: 'Stand-in Bank N.V.' }];
  return new Hono()
    .get('/orders/:order/payments/methods', (c) =>
      c.json(
        methodsFor(orderOf(world, c)).map(({ name: method }) => ({
          method,
          ideal_details: method === 'IDEAL' ? { issuers } : undefined,
        })),
      ),
    )
    .post('/orders/:order/payments', async (c) => {
      const order = orderOf(world, c);
      const body = await bodyOf(c, startBody);
      const { payment, urls } = startPayment(world, order, body, new Links(c));
      return c.json(announceStart(world, payment, urls), 201);
    });
}
