import type { Page } from '@playwright/test';

const CARD_FIELDS = [
  '[autocomplete^="cc-"]:not([autocomplete="cc-name"])',
  ...['cardnumber', 'card-number', 'card_number', 'cvc', 'cvv', 'securitycode'].map(
    (name) => `input[name*="${name}" i]`,
  ),
].join(',');
const CARD_LIKE = /\d(?:[ -]?\d){12,}/;

/** A screenshot with every card field covered, and anything else that shows a long number or a secret. */
export async function maskedScreenshot(page: Page, isSecret: (text: string) => boolean): Promise<Buffer> {
  const frames = page.frames().filter((frame) => frame.url() !== '');
  const masks = await Promise.all(
    frames.map(async (frame) => {
      const shown = await frame.evaluate(() => ({
        values: [...document.querySelectorAll<HTMLInputElement>('input, textarea')].map(({ value }) => value),
        // biome-ignore lint/performance/useDomNodeTextContent: only what is rendered can be in the picture
        lines: document.body?.innerText.split('\n') ?? [],
      }));
      const isHidden = (text: string): boolean => CARD_LIKE.test(text) || isSecret(text);
      return [
        frame.locator(CARD_FIELDS),
        ...shown.values.flatMap((value, index) => (isHidden(value) ? frame.locator('input, textarea').nth(index) : [])),
        ...shown.lines.filter(isHidden).map((line) => frame.getByText(line.trim())),
      ];
    }),
  );
  return page.screenshot({ mask: masks.flat(), maskColor: '#555', fullPage: true, timeout: 5000 });
}
