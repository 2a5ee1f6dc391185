import type { BankStep, Navigation, NextStep } from '../../provider/links';
import type { Payment } from '../../provider/payment';
import type { Sandbox } from '../../settings/sandbox-file';
import { clickedPage } from './clicked-page';
import { kbc } from './kbc';
import type { Answering, BankStepKind } from './kind';
import { none } from './none';
import { push } from './push';
import { threeDs1 } from './three-ds1';
import { threeDs2 } from './three-ds2';

/** The first to recognise a step has it. */
const KINDS: Record<BankStep['kind'], BankStepKind<BankStep>> = {
  '3ds1': threeDs1,
  '3ds2': threeDs2,
  ideal: clickedPage,
  kbc,
  page: clickedPage,
  push,
  none,
};

function recognised(look: (kind: BankStepKind<BankStep>) => BankStep | undefined): BankStep | undefined {
  return Object.values(KINDS).map(look).find(Boolean);
}

export const needsReturn = ({ kind }: BankStep): boolean => KINDS[kind].needsReturn;

export const bankStepOfNavigation = (navigation: Navigation, sandbox: Sandbox): BankStep | undefined =>
  recognised((kind) => kind.inNavigation?.(navigation, sandbox));

export function bankStepAfter(next: NextStep, sandbox: Sandbox): BankStep {
  const isNavigation = next.step === 'redirect' || next.step === 'challenge';
  const step = isNavigation ? bankStepOfNavigation(next, sandbox) : recognised((kind) => kind.inNextStep?.(next));
  return step ?? { kind: 'none' };
}

/** Answers the step that a payment waits for. Returns the request that still has to carry the answer back. */
export async function answerAsBank(
  payment: Payment,
  answering: Omit<Answering, 'payment'>,
): Promise<Navigation | undefined> {
  const { returnToProvider, instead } = await KINDS[payment.bankStep.kind].answer(payment.bankStep, {
    ...answering,
    payment,
  });
  if (!instead) return returnToProvider;
  payment.bankStep = bankStepAfter(instead, answering.settings.sandbox);
  return answerAsBank(payment, answering);
}
