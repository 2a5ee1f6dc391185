import { Hono } from 'hono';
import { recordApproval } from '../considered-safe';
import { ensure, ensureProperty, found, HttpError } from '../errors';
import { Links } from '../links';
import type { Payment } from '../model';
import { checkCredentials, readJson } from '../request';
import { applyBankAnswer } from '../settlement';
import type { StandinState } from '../state';
import { moveTo } from '../transfers';
import * as v from '../validation';

const status = v.optional(v.oneOf('Y', 'N'));
const reconciliationBody = v.object({
  order_key: v.orderKey,
  payment_identifier: v.matching('pid[0-9]{10}t'),
  account: v.optional(v.object({ number: v.string(5, 34), bic: v.optional(v.string(8, 11)) })),
});

/** Serves the test automation endpoints under /ps_sim. */
export function automationRoutes(standin: StandinState): Hono {
  const { store } = standin;
  return new Hono()
    .get('/wait-for/payments/:id', async (c) => {
      const payment = found(store.paymentById(c.req.param('id')), 'Payment');
      if (!payment.isReportable) await holdRequest(standin, payment);
      if (!payment.isReportable) throw new HttpError(408, 'The payment is not final yet');
      return c.body(null, 204);
    })
    .post('/3ds/v1/pares-generator/:md', async (c) => {
      ensure(/^\d{10}$/.test(c.req.param('md')), 'The payment identifier must be the MD value');
      const payment = found(store.payments.get(c.req.param('md')), 'Payment');
      const body = await readJson(c, v.object({ status, pareq: v.string(1, 10_000) }));
      const isItsPaReq = payment.awaits === '3ds1' && body.pareq === payment.challenge;
      ensure(isItsPaReq, 'The PaReq does not belong to this payment');
      return c.text(payment.answers[body.status === 'N' ? 'declined' : 'approved']);
    })
    .post('/3ds/v2/complete-authentication/:id', async (c) => {
      const named = store.paymentById(c.req.param('id'));
      const payment = found(named?.awaits === '3ds2' && named, '3DS transaction');
      applyBankAnswer(standin, payment, (await readJson(c, v.object({ status }))).status !== 'N');
      return c.body(null, 204);
    })
    .post('/api/generators/kbc', async (c) => {
      const body = await readJson(c, v.object({ olp_context: v.string(1, 500), approve_payment: v.boolean }));
      const payment = store.paymentsByChallenge.get(body.olp_context);
      ensureProperty(payment?.awaits === 'kbc', 'olp_context', 'is incorrect');
      return c.json({ redirect_url: new Links(c).kbcReturn(payment, body.approve_payment) });
    })
    .post('/api/public/reconciliation/payment-paid', async (c) => {
      checkCredentials(standin, c);
      const body = await readJson(c, reconciliationBody);
      const named = store.paymentById(body.payment_identifier);
      const payment = found(named?.order.key === body.order_key && named, 'Payment');
      if (payment.order.faults.reconciliation === false) throw new HttpError(403, 'The merchant may not reconcile');
      const capture = payment.captures.find(({ state }) => state === 'STARTED' || state === 'CAPTURED');
      ensure(capture, 'The payment has no capture that is STARTED or CAPTURED');
      ensureProperty(body.account || payment.method !== 'BANK_TRANSFER', 'account');
      moveTo(capture, 'CAPTURED');
      recordApproval(standin, payment);
      standin.notifier.notifyInBackground(payment.order);
      return c.body(null, 200);
    });
}

/** Holds a wait-for request until the payment may be reported, or the time is up. */
function holdRequest({ options }: StandinState, payment: Payment): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(hold);
      payment.waiters.delete(wake);
      resolve();
    };
    const hold = setTimeout(wake, payment.order.faults.waitForHoldMs ?? options.waitForHoldMs).unref();
    payment.waiters.add(wake);
  });
}
