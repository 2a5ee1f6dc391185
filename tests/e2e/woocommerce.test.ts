import { OutcomeReader } from '../../fixtures/actors/outcome-reader';
import { wooCommerce } from '../../fixtures/woocommerce';
import { chooseGateway, fillAddress, requireComplete } from '../../fixtures/woocommerce/fill-form';
import { FORMS } from '../../fixtures/woocommerce/forms';
import { SAMPLE_PERSON } from '../../helpers/provider/sample-data';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { required } from '../support/project';
import { CHECKOUT, PASSWORD, paidOrderWith, startSite } from '../support/woocommerce-site';

// These pages have only the classes and names that were seen on WooCommerce 10.9.1. Its scripts are not imitated.

const pageWith = (bodyClass, ...classes) =>
  `<body class="${bodyClass}">${classes.map((name) => (name[0] === '<' ? name : `<p class="${name}">Tekst</p>`)).join('')}`;
const PAY_FORM = '<form id="order_review">Betalen</form>';
const ERROR_BANNER = 'wc-block-components-notice-banner is-error';
const NOTICE = '<div class="woocommerce-notices-wrapper"><p class="woocommerce-info">Tekst</p></div>';
const BUSY_BUTTON = '<button class="wc-block-components-checkout-place-order-button" disabled></button>';
const CLASSIC_THANKS = pageWith('', 'woocommerce-thankyou-order-received');

/** Each page, with what it shows while the order is paid, pending and canceled. */
const PAGES = [
  [CLASSIC_THANKS, 'paid pending pending'],
  [pageWith('', 'woocommerce-thankyou-order-failed'), 'canceled canceled canceled'],
  [pageWith('', 'wc-block-order-confirmation-status'), 'paid pending canceled'],
  [
    pageWith('', 'wc-block-order-confirmation-status', 'wc-block-order-confirmation-status__actions'),
    'canceled canceled canceled',
  ],
  [pageWith('woocommerce-checkout', 'woocommerce-error'), 'canceled canceled canceled'],
  [pageWith('woocommerce-checkout', ERROR_BANNER), 'canceled canceled canceled'],
  [pageWith('woocommerce-checkout', 'woocommerce-info', 'woocommerce-message'), 'none none none'],
  [pageWith('woocommerce-checkout', `${ERROR_BANNER} wc-block-checkout__no-payment-methods-notice`), 'none none none'],
  [pageWith('woocommerce-checkout', ERROR_BANNER, BUSY_BUTTON), 'none none none'],
  [pageWith('woocommerce-checkout', NOTICE), 'pending pending canceled'],
  [pageWith('woocommerce-cart', NOTICE), 'canceled canceled canceled'],
  [pageWith('woocommerce-order-pay', PAY_FORM), 'pending pending canceled'],
  [pageWith('woocommerce-order-pay', PAY_FORM, ERROR_BANNER), 'canceled canceled canceled'],
  [pageWith('woocommerce-order-pay', 'woocommerce-error'), 'paid pending canceled'],
  [pageWith('woocommerce-cart', 'woocommerce-info cart-empty'), 'none none none'],
];

async function shownOn(page, html, options = {}) {
  await page.setContent(html);
  const shown = [];
  for (const state of ['paid', 'pending', 'canceled']) {
    const shop = wooCommerce({ orders: async () => [{ state }], ...options });
    const reader = new OutcomeReader({ shop, readBooks: shop.orders }, readSandboxFile());
    shown.push((await reader.shownIn(page.mainFrame())) ?? 'none');
  }
  return shown.join(' ');
}

test("WooCommerce's pages are read without their words", async ({ page }) => {
  const read = [];
  for (const [html] of PAGES) read.push([html, await shownOn(page, html)]);

  expect(read).toEqual(PAGES);
});

test("a gateway's own words for an outcome replace the books", async ({ page }) => {
  const outcome = (view) => ({ paid: view.getByText('Betaald') });

  expect(await shownOn(page, `${CLASSIC_THANKS}<p>Betaald</p>`, { outcome })).toBe('paid paid paid');
  expect(await shownOn(page, CLASSIC_THANKS, { outcome })).toBe('pending pending pending');
});

test.describe('the classic form', () => {
  const [classic] = FORMS;
  const checkout = { reference: 'order-1', shopper: SAMPLE_PERSON };
  const field = (name) => `<p class="validate-required"><input name="billing_${name}"></p>`;
  const form = (more = '') => `<form class="checkout">
    <select name="billing_country" hidden><option>BE<option>NL</select>
    <p class="validate-required"><select name="billing_state"><option value="">…<option>NH</select></p>
    ${['email', 'first_name', 'last_name', 'address_1', 'city', 'phone'].map(field).join('')}${more}
    <input type="radio" name="payment_method" value="bacs" checked><input type="radio" name="payment_method" value="cm" hidden>
  </form>`;

  test('is filled in, also where it hides a field or demands what the shopper lacks', async ({ page }) => {
    await page.setContent(form());
    await fillAddress(page, classic, checkout);
    await chooseGateway(page, classic, 'cm', 'NL');
    await requireComplete(page, classic);

    expect(await page.evaluate(() => Object.fromEntries(new FormData(document.forms[0])))).toMatchObject({
      billing_email: 'shopper+order-1@example.com',
      billing_address_1: 'Teststraat 1',
      billing_country: 'NL',
      billing_state: 'NH',
      billing_phone: '+31612345678',
      payment_method: 'cm',
    });
  });

  test('has its gateway chosen even if that is drawn late', async ({ page }) => {
    await page.setContent('<form class="checkout"></form>');
    const choosing = chooseGateway(page, classic, 'cm', 'NL');
    await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), form());
    await choosing;

    await expect(page.locator('[value=cm]')).toBeChecked();
  });

  test('names a field, a country or a gateway that keeps the shopper from paying, as set-up', async ({ page }) => {
    await page.setContent(form(field('house_number')));
    await fillAddress(page, classic, checkout);
    const abroad = { ...checkout, shopper: { ...SAMPLE_PERSON, address: { country: 'PL' } } };

    await expect(requireComplete(page, classic)).rejects.toThrow(/^\[set-up\] .*: "billing_house_number"\. .*fillIn/);
    await expect(fillAddress(page, classic, abroad)).rejects.toThrow('[set-up] The shop does not sell to PL');
    page.setDefaultTimeout(200);
    await expect(chooseGateway(page, classic, 'x', 'NL')).rejects.toThrow(/^\[set-up\] .* It offers "bacs", "cm"\./);
  });
});

test("the block checkout's total is read once the shop has answered", async ({ page }) => {
  const [, block] = FORMS;
  const total =
    '<p class="wc-block-components-totals-footer-item"><b class="wc-block-components-totals-item__value">10</b>';
  await page.route('http://shop.localhost/', (route) => route.fulfill({ contentType: 'text/html', body: total }));
  await page.goto('http://shop.localhost/');
  const held = new Promise((resolve) => page.route(/wc\/store/, resolve));
  await page.evaluate(() => {
    const idle = new Proxy({}, { get: (_, name) => () => !name.startsWith('is') });
    window.wp = { data: { select: () => idle } };
    void fetch('/wp-json/wc/store/v1/checkout').then(() => document.querySelector('b').replaceChildren('11'));
  });
  const call = await held;
  const reading = block.readTotal(page);
  // Each of these is a round trip, of which reading the total without waiting would take fewer.
  for (let trips = 0; trips < 20; trips++) await page.textContent('b');
  await call.fulfill({ json: {} });

  expect(await reading).toBe('11');
});

test('a further checkout that is blank is loaded again, and ends at the empty basket', async ({
  page,
  stopAfterTest,
}) => {
  const { options } = stopAfterTest(await startSite({ 'GET /wc/v3/orders': [paidOrderWith()] }));
  const pages = [pageWith('woocommerce-checkout'), pageWith('woocommerce-cart', 'cart-empty')];
  await page.route(/page_id=7/, (route) => route.fulfill({ contentType: 'text/html', body: pages.shift() }));

  await expect(wooCommerce(options).startCheckout(page, { ...CHECKOUT, attempt: 2 })).rejects.toThrow(
    'The basket is empty.',
  );
});

test('a site that cannot be used stops a run with one message, which hides the password from .env', async ({
  project,
  stopAfterTest,
}) => {
  const { options } = stopAfterTest(
    await startSite({ 'GET /wc/v3/products/10': { status: 200, body: `Sent ${PASSWORD}` } }),
  );
  const login = "login: { user: 'qa', applicationPassword: process.env.WOO_PASSWORD }";
  project.write('.env', `WOO_PASSWORD=${PASSWORD}\n`);
  project.useShop(
    `${required('dist/fixtures/woocommerce')}.wooCommerce({ ...${JSON.stringify({ ...options, login: undefined })}, ${login} })`,
  );
  const { output, flows } = await project.flows(['--grep=@smoke']);

  expect(output.match(/does not answer as WordPress's REST API, but with 200 "Sent \[hidden\]"/g)).toHaveLength(1);
  expect(flows.filter(({ status }) => status === 'failed')).toEqual([]);
});
