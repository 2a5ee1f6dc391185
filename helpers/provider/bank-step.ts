import type { Navigation, NextStep } from './links';

/** What the bank is waiting for, with the values needed to answer it. */
export type BankStep =
  | { kind: '3ds1'; md: string; paReq: string; termUrl: string }
  | { kind: '3ds2'; authenticateUrl?: string }
  | { kind: 'kbc'; olpCtx: string }
  | { kind: 'ideal'; url: string }
  | { kind: 'push'; fallbackUrl: string }
  | { kind: 'none' };

/** Recognises a navigation to a bank. `idealUrl` is the part of the address that marks iDEAL's page. */
export function bankStepOfNavigation({ url, fields }: Navigation, idealUrl: string): BankStep | undefined {
  const { MD: md, PaReq: paReq, TermUrl: termUrl, creq } = fields ?? {};
  if (md && paReq && termUrl) return { kind: '3ds1', md, paReq, termUrl };
  if (creq) return { kind: '3ds2' };
  const { host, pathname, search } = new URL(url);
  if ((host + pathname).includes(idealUrl)) return { kind: 'ideal', url };
  // Not URLSearchParams: the value is Base64, and that would read a bare + as a space.
  const olpCtx = /[?&]olpCtx=([^&]+)/.exec(search)?.[1];
  if (!olpCtx || pathname.endsWith('returnFromAuthorization')) return undefined;
  return {
    kind: 'kbc',
    olpCtx: olpCtx.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))),
  };
}

export function bankStepAfter(next: NextStep, idealUrl: string): BankStep {
  if (next.step === 'authenticate') return { kind: '3ds2', authenticateUrl: next.url };
  if (next.step === 'push') return { kind: 'push', fallbackUrl: next.url };
  return (next.step !== 'wait' && bankStepOfNavigation(next, idealUrl)) || { kind: 'none' };
}
