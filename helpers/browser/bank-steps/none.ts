import { FlowError } from '../../basics/errors';
import type { BankStepKind, StepOf } from './kind';

/** A payment that asks the shopper nothing. */
export const none: BankStepKind<StepOf<'none'>> = {
  needsReturn: false,

  async answer(_step, { payment, decision }) {
    if (decision === 'approve') return {};
    throw new FlowError(
      'set-up',
      `Payment ${payment.id} has no bank step to decline. If the sandbox answers iDEAL pushes by itself, set account.push to automatic in the sandbox file.`,
    );
  },
};
