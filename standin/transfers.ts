import { methodNamed } from './methods';
import type { Payment, Transfer, TransferKind } from './model';
import type { StandinState } from './state';

/** A default capture dated today can be replaced for this long. */
const CAPTURE_RUN_MS = 60_000;
const DAY_MS = 86_400_000;

export const transfersOf = (payment: Payment, kind: TransferKind): Transfer[] =>
  kind === 'capture' ? payment.captures : payment.refunds;

export const isOpen = ({ state }: Transfer): boolean => state === 'NEW' || state === 'STARTED';

export const sum = (transfers: Transfer[]): number => transfers.reduce((total, { amount }) => total + amount, 0);

export const capturedOf = ({ captures }: Payment): number => sum(captures.filter(({ state }) => state === 'CAPTURED'));

/** Returns what can still be refunded. An open refund reserves its amount, and a failed or canceled one frees it. */
export function refundableOf(payment: Payment): number {
  const refunds = payment.refunds.filter((refund) => isOpen(refund) || refund.state === 'CAPTURED');
  return Math.max(0, capturedOf(payment) - sum(refunds) - sum(payment.chargebacks));
}

/** Moves a transfer to a state that time alone does not change. */
export function moveTo(transfer: Transfer, state: Transfer['state'], modified = new Date()): void {
  Object.assign(transfer, { state, modified, due: undefined });
}

/** Makes a capture or a refund that has started, and completes a moment later. */
export function startedTransfer({ options }: StandinState, { order }: Payment, amount: number): Transfer {
  const due = new Date(Date.now() + (order.faults.settleMs ?? options.settleMs));
  return { amount, state: 'STARTED', modified: new Date(), due };
}

/** Makes the capture that comes with a payment's authorization, if its method or the account has one. */
export function defaultCapture(standin: StandinState, payment: Payment): Transfer | undefined {
  const { capture: when, captureAfterDays } = standin.options;
  const { capture: state, isCapturedAtShipment } = methodNamed(payment.method) ?? {};
  const { amount, faults } = payment.order;
  const modified = new Date();
  if (state === 'CAPTURED' || state === 'STARTED') {
    const isDelayed = faults.failingCaptures || (state === 'CAPTURED' && payment.afterSaleHolds.capture);
    return isDelayed ? startedTransfer(standin, payment, amount) : { amount, state, modified };
  }
  if (when === 'none') return state && { amount, state, modified };
  const waitMs = when === 'later' || isCapturedAtShipment ? captureAfterDays * DAY_MS : CAPTURE_RUN_MS;
  return { amount, state: 'NEW', modified, due: new Date(Date.now() + waitMs) };
}

/** Runs a payment's captures and refunds that are due at `now`. Returns whether any changed. */
export function runDueTransfers(payment: Payment, now: number): boolean {
  let hasChanged = false;
  for (const kind of ['capture', 'refund'] as const) {
    for (const transfer of transfersOf(payment, kind)) {
      if (transfer.due && transfer.due.getTime() <= now && run(payment, kind, transfer)) hasChanged = true;
    }
  }
  return hasChanged;
}

/** Takes a transfer as far as it may go. A held one stays due, so it completes once the hold ends. */
function run(payment: Payment, kind: TransferKind, transfer: Transfer): boolean {
  const { state, due } = transfer;
  const { faults } = payment.order;
  const failing = kind === 'capture' ? 'failingCaptures' : 'failingRefunds';
  // A direct debit that has been sent to the bank is not paid yet.
  const awaitsMoney = kind === 'capture' && payment.confidence !== 'ACQUIRER_APPROVED';
  if (payment.afterSaleHolds[kind] && !awaitsMoney) {
    if (state === 'NEW') Object.assign(transfer, { state: 'STARTED', modified: due });
  } else if (faults[failing]) {
    faults[failing] -= 1;
    moveTo(transfer, 'ERROR', due);
  } else moveTo(transfer, awaitsMoney ? 'STARTED' : 'CAPTURED', due);
  return transfer.state !== state;
}
