import type { Frame, Page } from '@playwright/test';
import { FlowError, messageOf } from '../errors';
import type { Navigation } from '../provider/links';
import type { Settings } from '../settings/settings';
import { checkAnswered } from './answered';

/** Leaves the bank's page as the page itself would, so that the browser treats the request as cross-site. */
export async function returnFromBank(frame: Frame, navigation: Navigation): Promise<void> {
  const [request] = await Promise.all([
    frame.page().waitForRequest((request) => request.isNavigationRequest() && request.frame() === frame),
    frame.evaluate(({ url, fields }) => {
      if (!fields) return location.assign(url);
      const form = Object.assign(document.createElement('form'), { method: 'post', action: url });
      for (const [name, value] of Object.entries(fields)) {
        form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
      }
      document.documentElement.append(form);
      form.submit();
    }, navigation),
  ]);
  await checkAnswered(request, 'The return from the bank');
}

/** iDEAL has no automation endpoint, so its page is the one that gets clicked. */
export async function clickOnIdealPage(
  page: Page | Frame,
  decision: 'approve' | 'decline',
  { sandbox, timeouts }: Settings,
  signal?: AbortSignal,
): Promise<void> {
  const selectors = sandbox.pages.ideal[decision];
  for (const [index, selector] of selectors.entries()) {
    try {
      // What the last click leads to is the provider's and the shop's business, and is checked there.
      await page
        .locator(selector)
        .click({ timeout: timeouts.pageMs, noWaitAfter: index === selectors.length - 1, signal });
    } catch (error) {
      throw new FlowError(
        'set-up',
        `iDEAL's page has no single button for ${selector}. Correct pages.ideal.${decision} in the sandbox file; ` +
          `the doctor command lists the page's buttons.\n${messageOf(error).split('\n')[0]}`,
      );
    }
  }
}

/** Goes straight to iDEAL's page, where no shop sends the browser there. */
export async function openIdealPage(page: Page, url: string): Promise<void> {
  const response = await page.goto(url, { waitUntil: 'domcontentloaded' }).catch((error: unknown) => {
    throw new FlowError('sandbox unavailable', `iDEAL's page did not load. ${messageOf(error).split(' at ')[0]}`);
  });
  if (response) await checkAnswered(response.request(), "iDEAL's page");
}
