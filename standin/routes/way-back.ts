import { type Context, Hono } from 'hono';
import { html } from 'hono/html';
import { formOf } from '../body';
import type { Payment } from '../model';
import { page } from '../page';
import { demand, found } from '../refusal';
import { answer } from '../settlement';
import type { World } from '../world';

/** The provider's own pages: the return from the bank, and where a shopper lands without return URLs. */
export function wayBackRoutes(world: World): Hono {
  const { store } = world;
  return new Hono()
    .on(['GET', 'POST'], '/returnFromAuthorization', async (c) => {
      const reference = c.req.query('paymentReference') ?? '';
      const payment = store.payments.get(reference.slice(0, 10));
      demand(payment?.reference === reference, 'The payment reference is invalid');
      if (payment.awaits !== 'ideal' && payment.awaits !== 'page') answer(world, payment, await verdictIn(c, payment));

      const { returnUrls, key } = payment.order;
      const url =
        payment.approved === undefined ? returnUrls.pending : returnUrls[payment.approved ? 'success' : 'canceled'];
      return c.redirect(url && URL.canParse(url) ? new URL(url).href : `/ps/menu?payment_cluster_key=${key}`, 302);
    })
    .get('/menu', (c) => {
      const order = found(store.orders.get(c.req.query('payment_cluster_key') ?? ''), 'Order');
      const note = html`<p>You can close this page. The stand-in has no payment menu: payments start through the API.</p>`;
      return c.html(page('Your order', order, note));
    });
}

async function verdictIn(c: Context, { awaits, answers }: Payment): Promise<boolean> {
  const field = awaits === 'kbc' ? 'olpCtx' : 'PaRes';
  const given = (awaits === 'kbc' ? new URL(c.req.url).searchParams : await formOf(c)).get(field);
  demand(given === answers.approved || given === answers.declined, `The bank did not issue this ${field}`);
  return given === answers.approved;
}
