import { authenticationStatus, type BankStepKind, type StepOf } from './kind';

export const threeDs1: BankStepKind<StepOf<'3ds1'>> = {
  needsReturn: true,

  inNavigation({ fields }) {
    const { MD: md, PaReq: paReq, TermUrl: termUrl } = fields ?? {};
    return md && paReq && termUrl ? { kind: '3ds1', md, paReq, termUrl } : undefined;
  },

  async answer({ md, paReq, termUrl }, { simulator, decision }) {
    const PaRes = await simulator.generatePaRes(md, { status: authenticationStatus(decision), pareq: paReq });
    return { returnToProvider: { url: termUrl, fields: { PaRes } } };
  },
};
