import { Hono } from 'hono';
import { checkCredentials } from '../access';
import { bankAnswer, Links } from '../links';
import type { Payment } from '../model';
import { demand, found, Refusal } from '../refusal';
import { block, bodyOf, flag, matching, oneOf, optional, orderKey, text } from '../rules';
import { answer, capturesOf } from '../settlement';
import type { World } from '../world';

const status = optional(oneOf('Y', 'N'));
const reconciliationBody = block({
  order_key: orderKey,
  payment_identifier: matching('pid[0-9]{10}t'),
  account: optional(block({ number: text(5, 34), bic: optional(text(8, 11)) })),
});

/** The test automation endpoints under /ps_sim. */
export function automationRoutes(world: World): Hono {
  const { store } = world;
  return new Hono()
    .get('/wait-for/payments/:id', async (c) => {
      const payment = found(store.paymentById(c.req.param('id')), 'Payment');
      if (!payment.announced) await announcement(world, payment);
      if (!payment.announced) throw new Refusal(408, 'The payment is not final yet');
      return c.body(null, 204);
    })
    .post('/3ds/v1/pares-generator/:md', async (c) => {
      demand(/^\d{10}$/.test(c.req.param('md')), 'The payment identifier must be the MD value');
      const payment = found(store.payments.get(c.req.param('md')), 'Payment');
      const body = await bodyOf(c, block({ status, pareq: text(1, 10_000) }));
      demand(
        payment.awaits === '3ds1' && body.pareq === payment.challenge,
        'The PaReq does not belong to this payment',
      );
      return c.text(bankAnswer(payment, body.status !== 'N'));
    })
    .post('/3ds/v2/complete-authentication/:id', async (c) => {
      const named = store.paymentById(c.req.param('id'));
      const payment = found(named?.awaits === '3ds2' ? named : undefined, '3DS transaction');
      answer(world, payment, (await bodyOf(c, block({ status }))).status !== 'N');
      return c.body(null, 204);
    })
    .post('/api/generators/kbc', async (c) => {
      const body = await bodyOf(c, block({ olp_context: text(1, 500), approve_payment: flag }));
      const payment = store.paymentsByChallenge.get(body.olp_context);
      demand(payment?.awaits === 'kbc', "Property 'olp_context' is incorrect");
      return c.json({ redirect_url: new Links(c).kbcWayBack(payment, body.approve_payment) });
    })
    .post('/api/public/reconciliation/payment-paid', async (c) => {
      checkCredentials(world, c);
      const body = await bodyOf(c, reconciliationBody);
      const named = store.paymentById(body.payment_identifier);
      const payment = found(named?.order.key === body.order_key ? named : undefined, 'Payment');
      if (payment.order.faults.reconciliation === false) throw new Refusal(403, 'The merchant may not reconcile');
      const capture = capturesOf(world, payment).find(({ state }) => state === 'STARTED' || state === 'CAPTURED');
      demand(capture, 'The payment has no capture that is STARTED or CAPTURED');
      demand(body.account || payment.method !== 'BANK_TRANSFER', "Property 'account' may not be null");
      Object.assign(capture, { state: 'CAPTURED', modified: new Date() });
      payment.confidence = 'ACQUIRER_APPROVED';
      world.notifier.notifyAside(payment.order);
      return c.body(null, 200);
    });
}

/** Resolves when the payment is announced or the hold runs out. */
function announcement({ timers, options }: World, payment: Payment): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      cancelHold();
      payment.waiters.delete(wake);
      resolve();
    };
    const cancelHold = timers.after(payment.order.faults.waitForHoldMs ?? options.waitForHoldMs, wake);
    payment.waiters.add(wake);
  });
}
