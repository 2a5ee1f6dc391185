import { Hono } from 'hono';
import { schedule } from '../clock';
import { ensure, ensureProperty } from '../errors';
import { Links } from '../links';
import { type Method, methodsFor } from '../methods';
import type { Order, Payment, Transfer } from '../model';
import { orderOf, paymentOf, readJson } from '../request';
import { movesMoney } from '../settlement';
import { notifyStarted, startBody, startPayment } from '../start-payment';
import type { StandinState } from '../state';
import { LIST_LIMIT } from '../store';
import { capturedOf, moveTo, refundableOf, startedTransfer, sum } from '../transfers';
import * as v from '../validation';

const shipping = v.object({
  shipping_method: v.oneOf('PICKUP_STORE', 'PICKUP_POINT', 'OWN', 'POSTAL', 'DHL_PACK_STATION', 'DIGITAL', 'UNDEFINED'),
  shipping_company: v.optional(v.string(1, 100)),
  tracking_number: v.optional(v.string(1, 100)),
  tracking_uri: v.optional(v.string(1, 1024)),
  return_shipping_company: v.optional(v.string(1, 100)),
  return_tracking_number: v.optional(v.string(1, 100)),
  return_tracking_uri: v.optional(v.string(1, 1024)),
});

const captureBody = v.object({
  amount: v.optional(v.amount),
  currency: v.optional(v.currency),
  item_lines: v.optional(v.array(v.object({ code: v.string(1, 50), quantity: v.integer(1, 2 ** 30) }), 512)),
  shipping_information: v.optional(shipping),
});

const refundBody = v.object({
  refund_reference: v.optional(v.string(1, 35)),
  description: v.optional(v.string(1, 255)),
  amount: v.optional(v.amount),
  currency: v.optional(v.currency),
  refund_required_date: v.optional(v.date),
});

export function paymentRoutes(standin: StandinState): Hono {
  return new Hono()
    .get('/orders/:order/payments/methods', (c) => c.json(methodsFor(standin, orderOf(standin, c)).map(methodView)))
    .post('/orders/:order/payments', async (c) => {
      const order = orderOf(standin, c);
      const body = await readJson(c, startBody);
      const { payment, urls } = startPayment(standin, order, body, new Links(c));
      return c.json(notifyStarted(standin, payment, urls), 201);
    })
    .post('/orders/:order/payments/:payment/captures', async (c) => {
      const payment = paymentOf(standin, c);
      const body = await readJson(c, captureBody);
      if (body.shipping_information) checkShipping(body.shipping_information, payment.method);
      const total = amountToCapture(payment.order, body);
      ensure(payment.state === 'AUTHORIZED', 'The payment is not authorized');
      ensure(movesMoney(payment.order), 'A token registration of up to 2 cents has nothing to capture');
      ensure(total > 0 && total <= payment.order.amount, 'The capture amount is outside the authorized amount');
      const { captures } = payment;
      const hasStarted = captures.some(({ state }) => state === 'STARTED' || state === 'CAPTURED');
      ensure(!hasStarted, 'The payment already has a capture that is STARTED or CAPTURED');
      ensure(captures.length < LIST_LIMIT, `A payment holds at most ${LIST_LIMIT} captures`);
      for (const capture of captures) if (capture.state === 'NEW') moveTo(capture, 'CANCELED');
      accept(standin, payment, captures, startedTransfer(standin, payment, total));
      return c.body(null, 201);
    })
    .post('/orders/:order/payments/:payment/refunds', async (c) => {
      const payment = paymentOf(standin, c);
      refund(standin, payment, await readJson(c, refundBody));
      return c.body(null, 201);
    });
}

function methodView({ name }: Method): object {
  const issuers = [{ id: 'ABNANL2A', name: 'Stand-in Bank N.V.' }];
  return { method: name, ideal_details: name === 'IDEAL' ? { issuers } : undefined };
}

function refund(standin: StandinState, payment: Payment, body: v.Infer<typeof refundBody>): void {
  const { refunds } = payment;
  const { refund_reference: reference, refund_required_date: date } = body;
  checkCurrency(payment.order, body);
  ensure(capturedOf(payment) > 0, 'The payment is not captured yet');
  ensure(payment.chargebacks.length === 0, 'The payment is charged back, so nothing is left to refund');
  // A request replaces a refund that has the same reference and still waits for its date.
  const replaced = refunds.filter((each) => each.state === 'NEW' && reference && each.reference === reference);
  const left = refundableOf(payment) + sum(replaced);
  const amount = body.amount ?? left;
  ensure(left > 0 && amount <= left, `Only ${left} is left to refund`);
  ensure(refunds.length < LIST_LIMIT, `A payment holds at most ${LIST_LIMIT} refunds`);
  for (const each of replaced) moveTo(each, 'CANCELED');
  const due = new Date(date ?? 0);
  const waiting = due.getTime() > Date.now() && ({ state: 'NEW', due } as const);
  accept(standin, payment, refunds, { ...startedTransfer(standin, payment, amount), ...waiting, reference });
}

/** Adds a requested capture or refund to the payment's list. That is a change of the order, so it is notified. */
function accept(standin: StandinState, { order }: Payment, list: Transfer[], transfer: Transfer): void {
  list.push(transfer);
  standin.notifier.notifyInBackground(order);
  schedule(standin, order, transfer.due);
}

function checkCurrency(order: Order, { amount, currency }: { amount?: number; currency?: string }): void {
  ensureProperty(amount === undefined || currency, 'currency');
  ensureProperty((currency ?? order.currency) === order.currency, 'currency', "must be the order's");
}

function amountToCapture(order: Order, body: v.Infer<typeof captureBody>): number {
  ensure(!body.item_lines || body.amount === undefined, "Properties 'amount' and 'item_lines' may not be combined");
  checkCurrency(order, body);
  if (!body.item_lines) return body.amount ?? order.amount;

  const remaining = (order.items ?? []).map((item) => ({ ...item }));
  return body.item_lines.reduce((sum, { code, quantity }) => {
    const item = remaining.find((candidate) => candidate.code === code && candidate.quantity >= quantity);
    ensure(item, `The order does not have ${quantity} of item ${code}`);
    item.quantity -= quantity;
    return sum + quantity * item.unitAmount;
  }, 0);
}

function checkShipping(given: v.Infer<typeof shipping>, method: string): void {
  ensure(given.shipping_method !== 'UNDEFINED' || method === 'KLARNA', 'Shipping method UNDEFINED is for Klarna only');
  const byCarrier = ['PICKUP_POINT', 'POSTAL', 'DHL_PACK_STATION'].includes(given.shipping_method);
  for (const way of ['', 'return_'] as const) {
    const company = `${way}shipping_company` as const;
    ensureProperty(!byCarrier || given[company], company);
    for (const field of [`${way}tracking_number`, `${way}tracking_uri`] as const) {
      ensureProperty(!given[company] || given[field], field);
    }
  }
}
