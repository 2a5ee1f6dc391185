import type { Locator, Page } from '@playwright/test';
import { poll } from '../basics/poll';

const CARD_FIELD_NAMES = ['cardnumber', 'card-number', 'card_number', 'cvc', 'cvv', 'securitycode'];
const CARD_FIELDS = [
  '[autocomplete^="cc-"]:not([autocomplete="cc-name"])',
  ...CARD_FIELD_NAMES.map((name) => `input[name*="${name}" i]`),
].join(',');
const CARD_LIKE = /\d(?:[ -]?\d){12,}/;

const TIMEOUT_MS = 5000;
/** The attribute that holds an element's own style while it is painted over. */
const SAVED_STYLE = 'data-checkout-harness-blotted';

type IsSecret = (text: string) => boolean;

/**
 * Takes a screenshot in which card fields, long numbers and secrets are covered. Undefined if the page cannot give one
 * in time.
 */
export async function maskedScreenshot(page: Page, isSecret: IsSecret): Promise<Buffer | undefined> {
  let navigations = 0;
  const count = (): number => navigations++;
  // A flow often fails while its page is navigating, and masks fit only the page that they were made for.
  const steadyScreenshot = async (): Promise<Buffer | undefined> => {
    const before = navigations;
    // A screenshot only illustrates a result, so no verdict depends on a missing one.
    const screenshot = await takeScreenshot(page, isSecret).catch(() => undefined);
    return navigations === before ? screenshot : undefined;
  };
  page.on('framenavigated', count);
  return Promise.race([
    poll(steadyScreenshot, (screenshot) => screenshot !== undefined || page.isClosed(), TIMEOUT_MS),
    new Promise<undefined>((resolve) => setTimeout(resolve, TIMEOUT_MS, undefined).unref()),
  ]).finally(() => page.off('framenavigated', count));
}

async function takeScreenshot(page: Page, isSecret: IsSecret): Promise<Buffer> {
  const frames = page.frames().filter((frame) => frame.url() !== '');
  const found = await Promise.all(
    frames.map(async (frame) => {
      const shown = await frame.evaluate(() => ({
        values: [...document.querySelectorAll<HTMLInputElement>('input, textarea')].map(({ value }) => value),
        // biome-ignore lint/performance/useDomNodeTextContent: only what is rendered can be in the screenshot
        lines: document.body?.innerText.split('\n') ?? [],
      }));
      const isHidden = (text: string): boolean => CARD_LIKE.test(text) || isSecret(text);
      const secrets = [
        frame.locator(CARD_FIELDS),
        ...shown.values.flatMap((value, index) => (isHidden(value) ? frame.locator('input, textarea').nth(index) : [])),
        ...shown.lines.filter(isHidden).map((line) => frame.getByText(line.trim())),
      ];
      return secrets.map((secret) => secret.and(frame.locator(`:not([${SAVED_STYLE}])`)));
    }),
  );
  const secrets = found.flat();
  try {
    await Promise.all(secrets.map(paintOver));
    // Playwright's masks would also cover a dialog on top, so they are only for secrets that appeared after painting.
    return await page.screenshot({ mask: secrets, maskColor: '#555', fullPage: true, timeout: TIMEOUT_MS });
  } finally {
    // A frame that has navigated has lost the paint with its page.
    await Promise.all(frames.map((frame) => restore(frame.locator(`[${SAVED_STYLE}]`)).catch(() => {})));
  }
}

/** Paints elements grey through their style object, which works even where a CSP blocks style sheets. */
function paintOver(secret: Locator): Promise<void> {
  return secret.evaluateAll((elements: HTMLElement[], mark) => {
    const paint = {
      transition: 'none',
      background: '#555',
      color: 'transparent',
      '-webkit-text-fill-color': 'transparent',
      'text-shadow': 'none',
    };
    for (const element of elements.flatMap((one) => [one, ...one.querySelectorAll<HTMLElement>('*')])) {
      if (element.hasAttribute(mark)) continue;
      element.setAttribute(mark, element.style.cssText);
      for (const [name, value] of Object.entries(paint)) element.style.setProperty(name, value, 'important');
      // Selected text, and built-in parts such as a date field's digits, ignore the colours above.
      element.style.setProperty('filter', 'contrast(0)', 'important');
    }
  }, SAVED_STYLE);
}

function restore(painted: Locator): Promise<void> {
  return painted.evaluateAll((elements: HTMLElement[], mark) => {
    for (const element of elements) {
      element.style.cssText = element.getAttribute(mark) ?? '';
      element.removeAttribute(mark);
    }
  }, SAVED_STYLE);
}
