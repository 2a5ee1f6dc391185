import { renderedMarkup } from '../../fixtures/matchers/damaged-text';
import { expect, test } from '../support/fixtures';

const NAME = "D'Hondt-<b>Émile</b>";

for (const [typed, html, element] of [
  [NAME, `<p>For ${NAME}, Gent</p>`, '<b>Émile</b>'],
  ['Tea <script>1 + 1</script>', '<p>Tea <script>1 + 1</script></p>', '<script>1 + 1</script>'],
  ['Tea <img alt=x> cups', '<p>Tea <img alt=x> cups</p>', '<img alt="x">'],
  ['Tea <i>cups', '<p>Tea <i>cups, 2 pieces</p>', '<i>cups, 2 pieces</i>'],
]) {
  test(`${typed} is found rendered in ${html}`, async ({ page }) => {
    await page.setContent(html);

    expect(await page.evaluate(renderedMarkup, typed)).toBe(element);
  });
}

for (const [how, typed, html] of [
  ['escaped', NAME, "<p>D'Hondt-&lt;b&gt;Émile&lt;/b&gt;</p>"],
  ['stripped', NAME, "<p>D'Hondt-Émile</p>"],
  ["stripped, inside the shop's own tag", NAME, "<p>For <b>D'Hondt-Émile</b></p>"],
  ["stripped, below the shop's own greeting", NAME, "<div>Thanks, <b>Émile</b><p>D'Hondt-Émile</p></div>"],
  ["stripped, beside the shop's own image", 'Tea <img alt=x> cups', '<p><img alt=logo>Tea cups</p>'],
]) {
  test(`markup that is ${how} is not found rendered`, async ({ page }) => {
    await page.setContent(html);

    expect(await page.evaluate(renderedMarkup, typed)).toBeUndefined();
  });
}
