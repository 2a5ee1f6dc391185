import type { BankStepKind, StepOf } from './kind';

/** KBC and CBC. */
export const kbc: BankStepKind<StepOf<'kbc'>> = {
  needsReturn: true,

  inNavigation({ url }) {
    const { pathname, search } = new URL(url);
    // Not URLSearchParams: the value is Base64, and that would read a bare + as a space.
    const olpCtx = /[?&]olpCtx=([^&]+)/.exec(search)?.[1];
    if (!olpCtx || pathname.endsWith('returnFromAuthorization')) return undefined;
    return {
      kind: 'kbc',
      olpCtx: olpCtx.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))),
    };
  },

  async answer({ olpCtx }, { simulator, decision }) {
    const url = await simulator.answerKbc({ olp_context: olpCtx, approve_payment: decision === 'approve' });
    return { returnToProvider: { url } };
  },
};
