import { poll } from '../../../helpers/basics/poll';
import { isMapping } from '../../../helpers/files/fields';
import { route } from '../../../helpers/provider/connection';
import type { Payment } from '../../../helpers/provider/payment';
import type { Transfers } from '../../../helpers/provider/transfers';
import type { Card } from '../../../helpers/settings/cards';
import { miss, missWithQuestion } from '../finding';
import type { Probe } from '../probe';
import { asking } from '../questions';
import { runWithRemedies } from '../remedies';
import { checkRefused } from './refusals';

/** An amount that nothing else in the order has. */
const REFUND = { amount: 137, currency: 'EUR' };
const RECONCILE_QUESTION = 'What does it take to reconcile a bank transfer? Give the account as bankAccount.';

export async function checkCapture(probe: Probe, card: Card): Promise<void> {
  const payment = await runWithRemedies(probe, 'card', (each) => each.collect(card));
  const { doctor } = probe;
  const { account } = probe.settings.sandbox;
  const { pendingMs, paymentMs } = probe.settings.timeouts;
  const hasAny = (captures: Transfers): boolean => captures.length > 0;
  let [capture] = await waitForCaptures(payment, hasAny, pendingMs);
  // A short wait does not show that no capture comes. The payment of an earlier round has had much longer.
  if (!capture && doctor.uncaptured && hasAny((await doctor.uncaptured.read()).payment.captures))
    [capture] = await waitForCaptures(payment, hasAny, paymentMs);
  if (!capture) doctor.uncaptured ??= payment;
  const capturesCardsAtOnce = capture?.state === 'STARTED' || capture?.state === 'CAPTURED';
  if (!capture !== (account.capture === 'none')) {
    const fix = { account: { capture: capture ? 'today' : 'none' } };
    probe.doctor.report(miss(`A card payment gets ${capture ? 'a' : 'no'} default capture.`, fix));
  }
  if (capturesCardsAtOnce !== account.capturesCardsAtOnce) {
    const text = `A card's default capture starts as ${capture?.state ?? 'nothing'}.`;
    probe.doctor.report(miss(text, { account: { capturesCardsAtOnce } }));
  }
  if (capturesCardsAtOnce) return;
  // The valid capture below must not look like a late default capture of the payment that is kept.
  const other = capture ? payment : await probe.collect(card);
  const tooMuch = { amount: other.order.amount + 1, currency: 'EUR' };
  const overCapture = (): Promise<void> => probe.provider.capture(other, tooMuch);
  await checkRefused(probe, 'overCapture', 'A capture above the amount', [overCapture], () =>
    probe.provider.capture(other),
  );
}

export async function checkRefund(probe: Probe): Promise<void> {
  const payment = await runWithRemedies(probe, 'KBC', (each) => each.collect('KBC'));
  const { provider, settings } = probe;
  await checkRefused(probe, 'paidOrder', 'A second payment of a paid order', [() => probe.start('KBC', payment.order)]);
  const isCaptured = (captures: Transfers): boolean => captures.some(({ state }) => state === 'CAPTURED');
  await waitForCaptures(payment, isCaptured, settings.timeouts.pageMs);
  await provider.refund(payment, REFUND);
  const refundsField = await poll(() => fieldWithRefund(probe, payment), Boolean, settings.timeouts.pageMs);
  if (!refundsField) {
    const question = 'Where does an order list the refunds of a payment? Give that field as wire.refundsField.';
    probe.doctor.report(missWithQuestion('The payment does not list a refund that was made.', question));
  } else if (refundsField.toLowerCase() !== settings.sandbox.wire.refundsField.toLowerCase()) {
    const fix = { wire: { refundsField } };
    // Throws if the entries under that field do not have the shape of refunds.
    await probe.withOverrides(fix).provider.readOrder(payment.order.key);
    probe.doctor.report(miss(`A payment lists its refunds under "${refundsField}".`, fix));
  }
  const tooMuch = { ...REFUND, amount: payment.order.amount };
  await checkRefused(probe, 'overRefund', 'A refund above the amount', [() => provider.refund(payment, tooMuch)]);
}

export async function checkBankTransfer(probe: Probe): Promise<void> {
  const payment = await runWithRemedies(probe, 'BANK_TRANSFER', (each) => each.collect('BANK_TRANSFER'));
  const { simulator } = probe.provider;
  const unpaid = probe.isOffered('KBC') ? [(await probe.start('KBC')).payment] : [];
  const calls = [payment, ...unpaid].map((each) => () => simulator.reconcile(each));
  await checkRefused(probe, 'reconciliation', 'A reconciliation without an account or a capture', calls, () =>
    asking(RECONCILE_QUESTION, simulator.reconcile(payment, probe.settings.sandbox.bankAccount)),
  );
}

function waitForCaptures(payment: Payment, holds: (all: Transfers) => boolean, waitMs: number): Promise<Transfers> {
  return poll(async () => (await payment.read()).payment.captures, holds, waitMs);
}

async function fieldWithRefund({ connection }: Probe, { order }: Payment): Promise<string | undefined> {
  const path = route`orders/${order.key}`;
  const { text } = await connection.send({ purpose: 'Read the order', method: 'GET', path });
  const fieldOf = (json: unknown, name: string): unknown =>
    Object.entries(isMapping(json) ? json : {}).find(([key]) => key.toLowerCase() === name)?.[1];
  const isRefunds = (list: unknown): boolean =>
    Array.isArray(list) && list.some((item) => fieldOf(item, 'amount') === REFUND.amount);
  const payments = [fieldOf(JSON.parse(text), 'payments')].flat().filter(isMapping);
  return payments.flatMap((payment) => Object.entries(payment)).find(([, value]) => isRefunds(value))?.[0];
}
