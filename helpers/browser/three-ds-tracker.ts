import { once } from 'node:events';
import type { Page, Request } from '@playwright/test';
import type { AbortScope } from '../basics/abort-scope';
import type { BankStep } from '../provider/links';
import type { CardPath } from '../settings/cards';
import { checkResponse } from './check-response';

/** 3-D Secure gives a fingerprint ten seconds, after which a page must go on without it. */
export const FINGERPRINT_LIMIT_MS = 10_000;

const isFingerprint = (request: Request): boolean =>
  request.isNavigationRequest() && Boolean(request.postData()?.includes('threeDSMethodData='));

/** Leaves the fingerprint unanswered and moves the page's clock past its limit. The result tells whether one came. */
export async function stallFingerprint(page: Page): Promise<() => boolean> {
  let wasStalled = false;
  await page.clock.install();
  // The shop may do 3-D Secure in another tab.
  await page.context().route('**/*', async (route, request) => {
    if (!isFingerprint(request)) return route.fallback();
    wasStalled = true;
    await page.clock.fastForward(FINGERPRINT_LIMIT_MS + 1000);
  });
  return () => wasStalled;
}

interface Call {
  body: string | null;
  isAnswered: Promise<boolean>;
  showsSoftDecline: Promise<boolean>;
}

/** Tracks a card's 3DS v2 steps. It goes by the responses, not by the number of calls, as a page may repeat a call. */
export class ThreeDsTracker {
  wasFingerprinted = false;
  private readonly calls: Call[] = [];

  constructor(private readonly abortScope: AbortScope) {}

  onRequest(request: Request): void {
    if (request.method() !== 'POST') return;
    if (request.isNavigationRequest()) this.wasFingerprinted ||= isFingerprint(request);
    else if (/\/3dsv2\/.*\/authenticate\b/.test(request.url())) this.onAuthenticate(request);
  }

  /** Records the response to an authenticate call that the harness made itself. */
  onAnswer(isSoftDecline: boolean): void {
    const showsSoftDecline = Promise.resolve(isSoftDecline);
    this.calls.push({ body: null, isAnswered: Promise.resolve(true), showsSoftDecline });
  }

  /** Resolves once no authenticate call is under way, or the time is up. */
  async answered(timeoutMs: number): Promise<void> {
    const late = once(AbortSignal.timeout(timeoutMs), 'abort');
    await Promise.race([Promise.all(this.calls.map(({ isAnswered }) => isAnswered)), late]);
  }

  async pathTo({ kind }: BankStep): Promise<CardPath> {
    const hasAuthenticated = this.calls.length > 0;
    if (kind === '3ds1') return hasAuthenticated ? 'v1-fallback' : 'v1';
    if ((await Promise.all(this.calls.map((call) => call.showsSoftDecline))).includes(true)) return 'soft-decline';
    if (kind === '3ds2') return this.wasFingerprinted ? 'challenge' : 'no-fingerprint';
    return hasAuthenticated ? 'frictionless' : 'no-3ds';
  }

  private onAuthenticate(request: Request): void {
    const body = request.postData();
    // A call whose page has closed counts as unanswered.
    const response = request.response().catch(() => null);
    const isForcedRetry = this.calls.length > 0 && /"force_?authentication"\s*:\s*true/i.test(body ?? '');
    this.calls.push({
      body,
      isAnswered: response.then((answer) => Boolean(answer?.ok())),
      // A response cannot be read once its page has navigated. A forced retry then implies a soft decline.
      showsSoftDecline: response
        .then((answer) => answer?.text())
        .then(
          (text) => /"SOFT_DECLINE"/.test(text ?? ''),
          () => isForcedRetry,
        ),
    });
    checkResponse(request, "The page's 3DS v2 authenticate call").catch(async (error: unknown) => {
      // A call without a response may have been blocked or canceled by the shop, which is reported elsewhere.
      if (request.failure()) return;
      const identicalCalls = this.calls.filter((call) => call.body === body);
      if (!(await Promise.all(identicalCalls.map((call) => call.isAnswered))).includes(true))
        this.abortScope.abort(error);
    });
  }
}
