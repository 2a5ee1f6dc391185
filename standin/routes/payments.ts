import { Hono } from 'hono';
import { Links } from '../links';
import { methodsFor } from '../methods';
import { orderOf, readJson } from '../request';
import { notifyStarted, startBody, startPayment } from '../start-payment';
import type { StandinState } from '../state';

export function paymentRoutes(standin: StandinState): Hono {
  const issuers = [{ id: 'ABNANL2A', name: 'Stand-in Bank N.V.' }];
  return new Hono()
    .get('/orders/:order/payments/methods', (c) =>
      c.json(
        methodsFor(orderOf(standin, c)).map(({ name: method }) => ({
          method,
          ideal_details: method === 'IDEAL' ? { issuers } : undefined,
        })),
      ),
    )
    .post('/orders/:order/payments', async (c) => {
      const order = orderOf(standin, c);
      const body = await readJson(c, startBody);
      const { payment, urls } = startPayment(standin, order, body, new Links(c));
      return c.json(notifyStarted(standin, payment, urls), 201);
    });
}
