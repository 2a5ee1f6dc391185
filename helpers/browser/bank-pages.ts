import type { Frame, Locator, Page, Request } from '@playwright/test';
import { FlowError, messageOf } from '../basics/errors';
import type { ClickedPage } from '../provider/account-methods';
import type { Navigation } from '../provider/links';
import { setUpCauseOf, withoutUrl } from './browser-errors';
import { checkResponse } from './check-response';
import { frameOf, type Wait } from './navigation-log';
import { askTab } from './tab-deadline';

export type Decision = 'approve' | 'decline';

export async function returnFromBank(frame: Frame, navigation: Navigation): Promise<void> {
  await checkResponse(await navigateFrom(frame, navigation), 'The return from the bank');
}

/** Navigates from inside the page, so that the browser treats the request as cross-site. */
export async function navigateFrom(frame: Frame, navigation: Navigation): Promise<Request> {
  const isOwn = (request: Request): boolean => request.isNavigationRequest() && frameOf(request) === frame;
  const started = Promise.all([
    frame.page().waitForRequest(isOwn),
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
  const [request] = await askTab(frame, started);
  return request;
}

const ENDS_IN_OPTION = /(^|[\s>]|css=)option(?![\w-])([^\s>"']|"[^"]*"|'[^']*')*$/;

/** Checks whether a selector ends in `option`. An entry of a `<select>` has to be chosen, as it cannot be clicked. */
export const isOption = (selector: string): boolean =>
  ENDS_IN_OPTION.test(selector) && !/\b(role|text)=[^>]*$/.test(selector);

export async function choose(option: Locator, wait: Wait): Promise<void> {
  const index = await option.evaluate(({ index }: HTMLOptionElement) => index, undefined, wait);
  await option.locator('xpath=ancestor::select').selectOption({ index }, wait);
}

/** Clicks or chooses, in order, the controls that a page has for a decision. */
export async function clickThrough(
  frame: Page | Frame,
  page: Omit<ClickedPage, 'url'>,
  decision: Decision,
  wait: Wait,
): Promise<void> {
  const selectors = page[decision];
  for (const [index, selector] of selectors.entries()) {
    const isLast = index === selectors.length - 1;
    try {
      const control = frame.locator(selector);
      // The navigation after the last click is checked elsewhere, where a failure is blamed on the right party.
      await (isOption(selector) ? choose(control, wait) : control.click({ ...wait, noWaitAfter: isLast }));
    } catch (error) {
      throw new FlowError(
        'set-up',
        `${page.label}'s page has no single button for ${selector}. Correct ${page.key}.${decision} in the sandbox file; the doctor command finds what works.\n` +
          messageOf(error).split('\n')[0],
      );
    }
  }
}

/** Opens iDEAL's page directly, for when no shop sends the browser there. */
export async function openIdealPage(page: Page, url: string): Promise<void> {
  const response = await page.goto(url, { waitUntil: 'domcontentloaded' }).catch((error: unknown) => {
    const cause = setUpCauseOf(error);
    const detail = `iDEAL's page did not load. ${cause ?? withoutUrl(error)}`;
    throw new FlowError(cause ? 'set-up' : 'sandbox unavailable', detail);
  });
  if (response) await checkResponse(response.request(), "iDEAL's page");
}
