import { Rest } from '../../helpers/browser/rest';
import { expect, test } from '../support/fixtures';

test("watching for rest leaves a page's timers working under a faked clock", { tag: '@slow' }, async ({ page }) => {
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  await new Rest(20_000).watch(page.context());
  await page.clock.install();
  await page.goto('data:text/html,<script>setTimeout(() => (document.title = "Woken"), 10000)</script>');
  await page.clock.fastForward('00:11');

  expect(errors).toEqual([]);
  await expect(page).toHaveTitle('Woken');
});
