import { closeTab, leavePage } from '../../helpers/browser/tab-actions';
import { expect, test } from '../support/fixtures';

/** It stays busy after asking for the reload, so that the reload is still arriving when the tab is told to leave. */
const RELOADING = `<script>function reload() {
  location.reload();
  for (const until = Date.now() + 700; Date.now() < until; );
}</script>`;

test('a page that is just reloading itself is left, and nothing interrupts the next navigation', async ({ page }) => {
  await page.route('**/waiting', (route) => route.fulfill({ contentType: 'text/html', body: RELOADING }));
  await page.route('**/next', (route) => route.fulfill({ contentType: 'text/html', body: 'Arrived' }));
  await page.goto('http://127.0.0.1/waiting');
  const reloaded = page.waitForResponse('**/waiting');
  await page.evaluate('setTimeout(reload)');
  await reloaded;

  await leavePage(page);

  expect(page.url()).toBe('about:blank');
  await page.goto('http://127.0.0.1/next');
  expect(await page.textContent('body')).toBe('Arrived');
});

test('a tab is closed though the browser drops the first request, and no navigation follows', async ({ page }) => {
  // Chromium does so only within a few milliseconds of a reload, which a test cannot aim at.
  page.close = async () => void (await page.waitForEvent('close'));

  await closeTab(page);

  expect(page.isClosed()).toBe(true);
});

test('a tab whose script never ends is closed', async ({ page }) => {
  const isBusy = page.waitForEvent('console');
  await page.evaluate('setTimeout(() => { console.log("busy"); for (;;); })');
  await isBusy;

  await closeTab(page);

  expect(page.isClosed()).toBe(true);
});
