import type { Frame, Page, Request } from '@playwright/test';
import { FlowError, messageOf } from '../errors';
import type { ClickedPage } from '../provider/account-methods';
import type { Navigation } from '../provider/links';
import { checkAnswered } from './answered';
import { frameOf } from './trail';

export async function returnFromBank(frame: Frame, navigation: Navigation): Promise<void> {
  await checkAnswered(await navigateFrom(frame, navigation), 'The return from the bank');
}

/** Leaves a page as the page itself would, so that the browser treats the request as cross-site. */
export async function navigateFrom(frame: Frame, navigation: Navigation): Promise<Request> {
  const [request] = await Promise.all([
    frame.page().waitForRequest((request) => request.isNavigationRequest() && frameOf(request) === frame),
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
  return request;
}

/** Clicks a page's buttons for a decision, in turn. */
export async function clickThrough(
  frame: Page | Frame,
  page: ClickedPage,
  decision: 'approve' | 'decline',
  wait: { timeout: number; signal?: AbortSignal },
): Promise<void> {
  const selectors = page[decision];
  for (const [index, selector] of selectors.entries()) {
    const isLast = index === selectors.length - 1;
    try {
      // What the last click leads to is the provider's and the shop's business, and is checked there.
      await frame.locator(selector).click({ ...wait, noWaitAfter: isLast });
    } catch (error) {
      const hint = page.method === 'IDEAL' ? "; the doctor command lists the page's buttons" : '';
      throw new FlowError(
        'set-up',
        `${page.label}'s page has no single button for ${selector}. Correct ${page.key}.${decision} in the sandbox file${hint}.\n` +
          messageOf(error).split('\n')[0],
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
