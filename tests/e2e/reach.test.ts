import { withoutCallLog } from '../../helpers/browser/browser-errors';
import { whyFrameUnusable } from '../../helpers/browser/reach';
import { expect, test } from '../support/fixtures';

test.use({ viewport: { width: 320, height: 568 } });

const frame = (style = '') => `<iframe style="width: 280px; height: 400px; ${style}"></iframe>`;
const FIXED = 'position: fixed; top: 0; left: 0';

async function obstacleIn(page, body) {
  await page.setContent(`<!doctype html>${body}`);
  return whyFrameUnusable(page.frames().at(-1));
}

test('a frame that a shopper cannot use is told from one that they can scroll to', async ({ page }) => {
  for (const [body, obstacle] of [
    [frame('display: none'), /is hidden/],
    [`<div style="opacity: 0">${frame()}</div>`, /is hidden/],
    [frame('height: 20px'), /only 284 × 24 px/],
    [`<div style="height: 24px; overflow: hidden">${frame()}</div>`, /cut off/],
    [`${frame()}<div id="veil" style="position: fixed; inset: 0"></div>`, /covered by <div id="veil">/],
    [`${frame()}<dialog id="d">Wait</dialog><script>d.showModal()</script>`, /covered by <dialog/],
    [frame(`${FIXED}; width: 600px`), /past the 320 × 568 screen/],
    [frame(`${FIXED}; height: 900px`), /past the 320 × 568 screen/],
    [`<body style="overflow: hidden">${frame('margin-top: 600px')}`, /cannot be scrolled to/],
    [frame('position: absolute; left: -9999px'), /cannot be scrolled to/],
    [`<iframe height="30" srcdoc='${frame()}'></iframe>`, /only 304 × 34 px/],
  ]) {
    expect.soft(await obstacleIn(page, body), body).toMatch(obstacle);
  }

  for (const body of [
    '<iframe></iframe>',
    `<style>html { scroll-behavior: smooth }</style>${frame('margin: 2000px 0; width: 600px')}`,
    `<div style="${FIXED}; height: 200px; overflow: auto">${frame()}</div>`,
    `<dialog id="d">${frame('height: 900px')}</dialog><script>d.showModal()</script>`,
    `${frame(FIXED)}<header style="${FIXED}; width: 100%; height: 60px"></header>`,
    `<div id="h"></div><script>h.attachShadow({ mode: 'open' }).innerHTML = '${frame('margin-top: 900px')}'</script>`,
  ]) {
    expect.soft(await obstacleIn(page, body), body).toBeUndefined();
    expect.soft(await page.evaluate(() => scrollY), body).toBe(0);
  }
});

test('a banner over Pay is named in three lines', async ({ page }) => {
  await page.setContent(
    '<button>Pay</button><div id="cookies" style="position: fixed; inset: 0"><p>Cookies?</p></div>',
  );
  const { message } = await page
    .getByText('Pay')
    .click({ timeout: 1500 })
    .catch((error) => error);

  expect(withoutCallLog(message).split('\n')).toEqual([
    'locator.click: Timeout 1500ms exceeded.',
    "It was waiting for getByText('Pay')",
    'It is covered by <div id="cookies">. Close that in startCheckout, as a shopper would.',
  ]);
});
