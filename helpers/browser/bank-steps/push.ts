import { idealPage } from '../../provider/account-methods';
import { clickThrough, openIdealPage } from '../bank-pages';
import { needsBrowser } from './clicked-page';
import type { BankStepKind, StepOf } from './kind';

/** No endpoint answers a push, so a second browser opens the FALLBACK link, unless the sandbox settles it first. */
export const push: BankStepKind<StepOf<'push'>> = {
  needsReturn: false,

  inNextStep: (next) => (next.step === 'push' ? { kind: 'push', fallbackUrl: next.url } : undefined),

  async answer({ fallbackUrl }, { browser, payment, decision, settings }) {
    if (!browser) throw needsBrowser("iDEAL's page");
    if (settings.sandbox.account.push === 'automatic') return {};
    const phone = await browser.openPhone();
    const { pageMs, paymentMs, pendingMs } = settings.timeouts;
    await browser.abortScope.race<unknown>(
      (signal) => payment.waitUntilFinal(pageMs + paymentMs, signal),
      async (signal) => {
        try {
          await openIdealPage(phone, fallbackUrl);
          await clickThrough(phone, idealPage(settings.sandbox), decision, { timeout: pageMs, signal });
        } catch (error) {
          // The page of a push that has just settled may be an error page.
          if (signal.aborted || !(await payment.waitUntilFinal(pendingMs, signal))) throw error;
        }
      },
    );
    return {};
  },
};
