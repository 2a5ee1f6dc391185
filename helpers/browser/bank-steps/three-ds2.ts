import { authenticationStatus, type BankStepKind, type StepOf } from './kind';

export const threeDs2: BankStepKind<StepOf<'3ds2'>> = {
  needsReturn: false,

  inNavigation: ({ fields }) => (fields?.creq ? { kind: '3ds2' } : undefined),

  inNextStep: (next) => (next.step === 'authenticate' ? { kind: '3ds2', authenticateUrl: next.url } : undefined),

  async answer({ authenticateUrl: url }, { payment, simulator, decision, settings }) {
    if (url && settings.sandbox.wire.authenticateBeforeCompletion) {
      let next = await simulator.authenticate({ url, force: false });
      if (next.step === 'authenticate') next = await simulator.authenticate(next);
      if (next.step !== 'challenge' && next.step !== 'authenticate') return { instead: next };
    }
    await simulator.completeAuthentication(payment.id, { status: authenticationStatus(decision) });
    return {};
  },
};
