import { withoutCallLog } from '../../helpers/browser/browser-errors';
import { whyFrameUnusable } from '../../helpers/browser/usability';
import { expect, test } from '../support/fixtures';

test.use({ viewport: { width: 320, height: 568 } });

const frame = (style = '') => `<iframe style="width: 280px; height: 400px; ${style}"></iframe>`;
const FIXED = 'position: fixed; top: 0; left: 0';

async function obstacleIn(page, body) {
  await page.setContent(`<!doctype html>${body}`);
  return whyFrameUnusable(page.frames().at(-1));
}

for (const [what, body, obstacle] of [
  ['is not displayed', frame('display: none'), /is hidden/],
  ['is transparent', `<div style="opacity: 0">${frame()}</div>`, /is hidden/],
  ['is too low', frame('height: 20px'), /only 284 × 24 px/],
  ['is clipped', `<div style="height: 24px; overflow: hidden">${frame()}</div>`, /cut off/],
  [
    'is under a veil',
    `${frame()}<div id="veil" style="position: fixed; inset: 0"></div>`,
    /covered by <div id="veil">/,
  ],
  ['is under a dialog', `${frame()}<dialog id="d">Wait</dialog><script>d.showModal()</script>`, /covered by <dialog/],
  ['is fixed and too wide', frame(`${FIXED}; width: 600px`), /past the 320 × 568 screen/],
  ['is fixed and too high', frame(`${FIXED}; height: 900px`), /past the 320 × 568 screen/],
  ['is low on a locked page', `<body style="overflow: hidden">${frame('margin-top: 600px')}`, /cannot be scrolled to/],
  ['is left of the screen', frame('position: absolute; left: -9999px'), /cannot be scrolled to/],
  ['is inside a low frame', `<iframe height="30" srcdoc='${frame()}'></iframe>`, /only 304 × 34 px/],
]) {
  test(`a shopper cannot use a frame that ${what}`, async ({ page }) => {
    expect(await obstacleIn(page, body)).toMatch(obstacle);
  });
}

for (const [what, body] of Object.entries({
  'has the default size': '<iframe></iframe>',
  'is far down a smoothly scrolling page': `<style>html { scroll-behavior: smooth }</style>${frame('margin: 2000px 0; width: 600px')}`,
  'is in a scrolling box': `<div style="${FIXED}; height: 200px; overflow: auto">${frame()}</div>`,
  'is in a scrolling dialog': `<dialog id="d">${frame('height: 900px')}</dialog><script>d.showModal()</script>`,
  'has a header over its edge': `${frame(FIXED)}<header style="${FIXED}; width: 100%; height: 60px"></header>`,
  'is in a shadow root': `<div id="h"></div><script>h.attachShadow({ mode: 'open' }).innerHTML = '${frame('margin-top: 900px')}'</script>`,
})) {
  test(`a shopper can use a frame that ${what}, and the check leaves the page unscrolled`, async ({ page }) => {
    expect(await obstacleIn(page, body)).toBeUndefined();
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });
}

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
