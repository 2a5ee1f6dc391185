import type { BrowserContext, Frame, Page } from '@playwright/test';
import { learnPassword, learnSecret } from '../secrets/learned';

const BINDING = '__checkoutHarnessPassword';
const PASSWORD_FIELD = 'input[type="password" i], input[autocomplete$="-password" i]';
const SESSION_COOKIE = /sess|sid|auth|token|log(in|ged)|jwt|admin/i;

/** Learns each password that is entered in a context, so that it is removed from all output. */
export async function watchPasswords(context: BrowserContext): Promise<void> {
  context.on('page', (page) => {
    watchKeyboard(page);
    watchFrame(page.mainFrame());
    page.on('frameattached', watchFrame);
  });
  await context.exposeFunction(BINDING, (value: unknown) => typeof value === 'string' && learnPassword(value));
  await context.addInitScript(reportPasswords, { binding: BINDING, selector: PASSWORD_FIELD });
}

/** Learns the cookies that may hold a login. Others, such as a time zone, have values that are ordinary text. */
export async function learnSessionCookies(context: BrowserContext): Promise<void> {
  for (const { name, value, httpOnly } of await context.cookies())
    if (httpOnly || SESSION_COOKIE.test(name)) learnSecret(value);
}

/**
 * Playwright reports a call with its text before the page gets it, so the field is looked at first. A page's and a
 * locator's `fill` and `pressSequentially` all end in these two methods.
 */
function watchFrame(frame: Frame): void {
  for (const method of ['fill', 'type'] as const) {
    const enter = frame[method].bind(frame);
    frame[method] = async (selector: string, text: string, options?: { timeout?: number }): Promise<void> => {
      const field = frame.locator(selector).first();
      // This throws if the field never comes, and the text is then in no call at all.
      await field.waitFor({ state: 'attached', timeout: options?.timeout });
      const look = (): Promise<boolean> =>
        field.evaluate(isPasswordField, PASSWORD_FIELD, { timeout: options?.timeout });
      // The page may be replaced at this moment, which `fill` itself would wait out.
      if (await look().catch(look)) learnPassword(text);
      return enter(selector, text, options);
    };
  }
}

function watchKeyboard(page: Page): void {
  const { keyboard } = page;
  for (const method of ['type', 'insertText'] as const) {
    const enter: Page['keyboard']['type'] = keyboard[method].bind(keyboard);
    keyboard[method] = async (text: string, options?: { delay?: number }): Promise<void> => {
      const focused = page.frames().map((frame) => frame.locator(PASSWORD_FIELD).and(frame.locator(':focus')).count());
      if ((await Promise.all(focused)).some(Boolean)) learnPassword(text);
      return enter(text, options);
    };
  }
}

/** Runs in the page. Playwright fills a label's field in its place. */
const isPasswordField = (element: Element, selector: string): boolean =>
  (element.closest('label')?.control ?? element).matches(selector) || element.matches(selector);

/** Runs in the page, for a password that is entered in any other way: key by key, or by a script. */
function reportPasswords({ binding, selector }: { binding: string; selector: string }): void {
  const report = (): void => {
    for (const { value } of document.querySelectorAll<HTMLInputElement>(selector)) Reflect.get(window, binding)(value);
  };
  for (const event of ['change', 'submit']) document.addEventListener(event, report, true);
}
