import type { Frame, Page } from '@playwright/test';
import type { AbortScope } from '../../basics/abort-scope';
import { FlowError } from '../../basics/errors';
import { idealPage, pageAt } from '../../provider/account-methods';
import type { Navigation, NextStep } from '../../provider/links';
import type { Payment } from '../../provider/payment';
import type { Simulator } from '../../provider/simulator';
import type { Settings } from '../../settings/settings';
import { clickThrough, type Decision, openIdealPage } from '../bank-pages';
import { bankStepAfter } from './recognize';

interface AnswerOptions {
  decision: Decision;
  simulator: Simulator;
  settings: Settings;
  /** Absent for a payment that was started by API alone. */
  browser?: {
    /** The frame that shows the bank's page, if there is one. */
    frame?: Frame;
    /** Opens a page in another browser. */
    openPhone(): Promise<Page>;
    abortScope: AbortScope;
  };
}

/** Answers a payment's bank step. Returns the request that must still take the answer to the provider, if any. */
export async function answerAsBank(payment: Payment, options: AnswerOptions): Promise<Navigation | undefined> {
  const { decision, simulator, settings, browser } = options;
  const { sandbox, timeouts } = settings;
  const step = payment.bankStep;
  const status = decision === 'approve' ? 'Y' : 'N';
  switch (step.kind) {
    case '3ds1': {
      const PaRes = await simulator.generatePaRes(step.md, { status, pareq: step.paReq });
      return { url: step.termUrl, fields: { PaRes } };
    }
    case '3ds2': {
      const url = sandbox.wire.authenticateBeforeCompletion && step.authenticateUrl;
      const otherStep = url && (await authenticate(simulator, url));
      if (otherStep) {
        payment.bankStep = bankStepAfter(otherStep, sandbox);
        return answerAsBank(payment, options);
      }
      await simulator.completeAuthentication(payment.id, { status });
      return undefined;
    }
    case 'kbc':
      return { url: await simulator.answerKbc({ olp_context: step.olpCtx, approve_payment: decision === 'approve' }) };
    case 'ideal':
    case 'page': {
      const page = (step.kind === 'page' && pageAt(step.url, sandbox)) || idealPage(sandbox);
      if (!browser?.frame) throw needsBrowser(page.label);
      await clickThrough(browser.frame, page, decision, { timeout: timeouts.pageMs });
      return undefined;
    }
    case 'push':
      await answerPush(payment, step.fallbackUrl, options);
      return undefined;
    case 'none':
      if (decision === 'approve') return undefined;
      throw new FlowError(
        'set-up',
        `Payment ${payment.id} has no bank step to decline. If the sandbox answers iDEAL pushes by itself, set account.push to automatic in the sandbox file.`,
      );
  }
}

/** Makes the 3DS v2 authenticate call. Returns the next step, unless that is still 3DS v2. */
async function authenticate(simulator: Simulator, url: string): Promise<NextStep | undefined> {
  let next = await simulator.authenticate({ url, force: false });
  if (next.step === 'authenticate') next = await simulator.authenticate(next);
  return next.step === 'challenge' || next.step === 'authenticate' ? undefined : next;
}

/** Opens the FALLBACK link in a second browser, as no endpoint answers a push. Stops if the payment settles first. */
async function answerPush(payment: Payment, url: string, options: AnswerOptions): Promise<void> {
  const { browser, decision, settings } = options;
  if (!browser) throw needsBrowser('iDEAL');
  // The check of the payment's final state shows whether the sandbox gave the same answer.
  if (settings.sandbox.account.push === 'automatic') return;
  const phone = await browser.openPhone();
  const { pageMs, paymentMs, pendingMs } = settings.timeouts;
  await browser.abortScope.race<unknown>(
    (signal) => payment.waitUntilFinal(pageMs + paymentMs, signal),
    async (signal) => {
      try {
        await openIdealPage(phone, url);
        await clickThrough(phone, idealPage(settings.sandbox), decision, { timeout: pageMs, signal });
      } catch (error) {
        // The page of a push that has just settled may be an error page.
        if (signal.aborted || !(await payment.waitUntilFinal(pendingMs, signal))) throw error;
      }
    },
  );
}

const needsBrowser = (method: string): FlowError =>
  new FlowError(
    'set-up',
    `${method}'s page has to be clicked, which needs a browser. Pay through the shopper fixture.`,
  );
