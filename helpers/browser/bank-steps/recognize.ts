import { pageAt } from '../../provider/account-methods';
import type { BankStep, Navigation, NextStep } from '../../provider/links';
import type { Sandbox } from '../../settings/sandbox-file';

/** Tells whether the bank's page replaces the shop's, so that the shopper has to be sent back. */
export const needsReturn = ({ kind }: BankStep): boolean => ['3ds1', 'ideal', 'kbc', 'page'].includes(kind);

/** Recognizes the bank step that a browser's navigation leads to. */
export function bankStepOfNavigation({ url, fields = {} }: Navigation, sandbox: Sandbox): BankStep | undefined {
  const { MD: md, PaReq: paReq, TermUrl: termUrl, creq } = fields;
  if (md && paReq && termUrl) return { kind: '3ds1', md, paReq, termUrl };
  if (creq) return { kind: '3ds2' };
  const { host, pathname, search } = new URL(url);
  if ((host + pathname).includes(sandbox.pages.ideal.url)) return { kind: 'ideal', url };
  if (pageAt(url, sandbox)) return { kind: 'page', url };
  const olpCtx = kbcContextIn(search);
  return olpCtx && !pathname.endsWith('returnFromAuthorization') ? { kind: 'kbc', olpCtx } : undefined;
}

/** Recognizes the bank step in an answer of the provider's API. */
export function bankStepAfter(next: NextStep, sandbox: Sandbox): BankStep {
  if (next.step === 'authenticate') return { kind: '3ds2', authenticateUrl: next.url };
  if (next.step === 'push') return { kind: 'push', fallbackUrl: next.url };
  if (next.step === 'wait') return { kind: 'none' };
  return bankStepOfNavigation(next, sandbox) ?? { kind: 'none' };
}

/** Decodes by hand: the value is Base64, and URLSearchParams would read a bare + as a space. */
function kbcContextIn(query: string): string | undefined {
  const encoded = /[?&]olpCtx=([^&]+)/.exec(query)?.[1];
  return encoded?.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
