import { FlowError } from '../errors';
import type { Sandbox } from '../settings/sandbox-file';
import { bankStepAfter } from './bank-step';
import type { Navigation } from './links';
import type { Payment } from './payment';
import type { Simulator } from './simulator';

export type Decision = 'approve' | 'decline';

/** Answers for the bank through the automation endpoints. Returns the request that has to carry the answer back. */
export async function answerAsBank(
  simulator: Simulator,
  payment: Payment,
  decision: Decision,
  sandbox: Sandbox,
): Promise<Navigation | undefined> {
  const step = payment.bankStep;
  const status = decision === 'approve' ? 'Y' : 'N';
  switch (step.kind) {
    case '3ds1':
      return {
        url: step.termUrl,
        fields: { PaRes: await simulator.generatePaRes(step.md, { status, pareq: step.paReq }) },
      };
    case 'kbc':
      return { url: await simulator.answerKbc({ olp_context: step.olpCtx, approve_payment: decision === 'approve' }) };
    case '3ds2':
      if (step.authenticateUrl && sandbox.wire.authenticateBeforeCompletion) {
        let next = await simulator.authenticate({ url: step.authenticateUrl, force: false });
        if (next.step === 'authenticate') next = await simulator.authenticate(next);
        const isChallenge = next.step === 'challenge' || next.step === 'authenticate';
        payment.bankStep = isChallenge ? { kind: '3ds2' } : bankStepAfter(next, sandbox.pages.ideal.url);
        return answerAsBank(simulator, payment, decision, sandbox);
      }
      await simulator.completeAuthentication(payment.id, { status });
      return undefined;
    case 'none':
      if (decision === 'approve') return undefined;
      throw new FlowError(
        'set-up',
        `Payment ${payment.id} has no bank step to decline. If the sandbox answers iDEAL pushes by itself, set account.push to automatic in the sandbox file.`,
      );
    default:
      throw new FlowError(
        'set-up',
        "iDEAL's page has to be clicked, which needs a browser. Pay through the shopper fixture.",
      );
  }
}
