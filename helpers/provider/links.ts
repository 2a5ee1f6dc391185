import type { z } from 'zod';
import type { Connection } from './connection';
import { OPERATIONS } from './operations';
import { type Authentication, drift, type Link, type startedPayment } from './responses';

/** A navigation or form POST for a shopper's browser to make. */
export interface Navigation {
  url: string;
  /** Present for a form POST. */
  fields?: Record<string, string>;
}

/** What the provider wants a shopper's browser to do next. */
export type NextStep =
  | ({ step: 'redirect' } & Navigation)
  | { step: 'authenticate'; url: string; fingerprint?: Navigation; force: boolean }
  | ({ step: 'challenge' } & Navigation)
  | { step: 'push'; url: string }
  | { step: 'wait' };

/** What the bank is waiting for, with the values needed to answer it. */
export type BankStep =
  | { kind: '3ds1'; md: string; paReq: string; termUrl: string }
  | { kind: '3ds2'; authenticateUrl?: string }
  | { kind: 'kbc'; olpCtx: string }
  | { kind: 'ideal'; url: string }
  | { kind: 'page'; url: string }
  | { kind: 'push'; fallbackUrl: string }
  | { kind: 'none' };

export interface StartedPayment {
  id: string;
  status: string;
  next: NextStep;
}

const { startPayment: START, authenticate: AUTHENTICATE } = OPERATIONS;
/** Field names that a bank reads case-sensitively, however the JSON spelt them. */
const FORM_FIELDS = ['MD', 'PaReq', 'TermUrl', 'creq', 'threeDSMethodData'];

type Guard = Pick<Connection, 'guard' | 'sandbox'>;

export function startedPaymentFrom(response: z.output<typeof startedPayment>, connection: Guard): StartedPayment {
  const links = byPurpose(START, response.urls, connection);
  // The provider's 3DS v1 example has neither id nor status. Its MD is the id's digits.
  const md = response.result ? links.REDIRECT?.fields?.MD : undefined;
  const id = response.id ?? (md && `pid${md}t`);
  const status = response.status ?? (md && 'REDIRECTED_FOR_AUTHENTICATION');
  if (!id || !status) throw drift(START, `in the response, "${id ? 'status' : 'id'}" is missing.`);

  const started = (next: NextStep): StartedPayment => ({ id, status, next });
  if (status === 'AUTHORIZED' || status === 'CANCELED') return started({ step: 'wait' });
  if (links.FALLBACK && status === 'AUTHORIZATION_REQUESTED') return started({ step: 'push', url: links.FALLBACK.url });
  if (links.REDIRECT) return started({ step: 'redirect', ...links.REDIRECT });
  if (links.IFRAME) return started(authenticateStep(links.IFRAME, links.HIDDEN_IFRAME, false));
  if (status.startsWith('REDIRECTED'))
    throw drift(START, `payment ${id} is ${status}, but "urls" has no REDIRECT or IFRAME link.`);
  return started({ step: 'wait' });
}

export function stepAfterAuthentication({ result, urls }: Authentication, connection: Guard): NextStep {
  const links = byPurpose(AUTHENTICATE, urls, connection);
  if (result !== 'CHALLENGE' && result !== 'SOFT_DECLINE') return { step: 'wait' };
  if (result === 'CHALLENGE' && links.REDIRECT) return { step: 'redirect', ...links.REDIRECT };
  if (!links.IFRAME) throw drift(AUTHENTICATE, `the result is ${result}, but "urls" has no IFRAME link.`);
  if (result === 'SOFT_DECLINE') return authenticateStep(links.IFRAME, links.HIDDEN_IFRAME, true);
  const creq = links.IFRAME.fields?.creq;
  if (!creq) throw drift(AUTHENTICATE, 'the challenge link has no "creq" parameter.');
  return { step: 'challenge', url: links.IFRAME.url, fields: { creq } };
}

/** Makes the authenticate call that a step asks for, and a forced one after a soft decline. Returns the next step. */
export async function followAuthentication(
  next: NextStep,
  authenticate: (step: Extract<NextStep, { step: 'authenticate' }>) => Promise<NextStep>,
): Promise<NextStep> {
  if (next.step !== 'authenticate') return next;
  const after = await authenticate(next);
  if (next.force && after.step === 'authenticate')
    throw drift(AUTHENTICATE, 'a forced authentication was soft-declined.');
  return followAuthentication(after, authenticate);
}

function authenticateStep({ url }: Navigation, hidden: Navigation | undefined, force: boolean): NextStep {
  const threeDSMethodData = hidden?.fields?.threeDSMethodData;
  const fingerprint = hidden && threeDSMethodData ? { url: hidden.url, fields: { threeDSMethodData } } : undefined;
  return { step: 'authenticate', url, fingerprint, force };
}

function byPurpose(purpose: string, urls: Link[], connection: Guard): Partial<Record<string, Navigation>> {
  const navigations = urls.map((link): [string, Navigation] => {
    const present = Object.entries(link.parameters).flatMap(([name, value]): [string, string][] =>
      value === null ? [] : [[FORM_FIELDS.find((known) => known.toLowerCase() === name.toLowerCase()) ?? name, value]],
    );
    const fields = Object.fromEntries(present);
    const isNeverOpened = link.purpose === 'FALLBACK' && connection.sandbox.account.push === 'automatic';
    if (!isNeverOpened) connection.guard(purpose, link.url);
    if (fields.TermUrl) connection.guard(purpose, fields.TermUrl);
    const isForm = link.method.toUpperCase() === 'POST' || link.purpose.endsWith('IFRAME');
    const missing = ['MD', 'PaReq', 'TermUrl'].filter((name) => !fields[name]);
    if (link.purpose === 'REDIRECT' && isForm && (missing.length === 1 || missing.length === 2))
      throw drift(purpose, `the 3DS v1 link has no "${missing[0]}" parameter.`);
    return [link.purpose, { url: link.url, fields: isForm ? fields : undefined }];
  });
  return Object.fromEntries(navigations);
}
