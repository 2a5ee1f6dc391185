import { proposeGateways } from '../../fixtures/woocommerce/gateways';
import { Site } from '../../fixtures/woocommerce/site';
import { requireAccount } from '../../fixtures/woocommerce/site-of';
import { expect, test } from '../support/fixtures';
import { gateway, PASSWORD, productWith, restError, startSite } from '../support/woocommerce-site';

const PRODUCT = 'GET /wc/v3/products/10';
const PASS_TIME = 'POST /checkout-harness/v1/pass-time';
const html = (status, body, headers = {}) => ({ '*': { status, body: `<html><p>${body}</p></html>`, headers } });
const loginAs = (user, applicationPassword) => ({ login: { user, applicationPassword } });

/** Each has the site's answers, the options, and what the message has to say. */
const PROBLEMS = {
  'WordPress without WooCommerce': [{ '*': restError(404, 'rest_no_route') }, {}, 'without WooCommerce. Activate'],
  'a site that is no WordPress': [
    html(200, 'Welcome'),
    {},
    'does not answer as WordPress\'s REST API, but with 200 "Welcome"',
  ],
  'a redirect': [
    html(301, '', { location: 'https://www.shop.example/?rest_route=x' }),
    {},
    'redirects to https://www.shop.example/.',
  ],
  'a login in front of the site': [html(401, 'Unauthorized'), {}, 'before WordPress gets the call'],
  'a crash': [html(500, 'Critical error'), {}, '"Critical error". See its error log'],
  'a wrong password': [{}, loginAs('qa', 'my usual password'), 'refuses the application password of "qa"'],
  'an unknown user': [{ '*': restError(401, 'invalid_username') }, {}, 'has no user "qa". Correct login.user'],
  'a password that is ignored': [{ '*': restError(401, 'woocommerce_rest_cannot_view') }, {}, 'only over HTTPS'],
  'a customer as the user': [{ '*': restError(403, 'woocommerce_rest_cannot_view') }, {}, 'the role Shop manager'],
  'no password': [{}, loginAs('qa', undefined), 'login.applicationPassword is not set. Create one'],
  'an unknown product': [
    {
      [PRODUCT]: restError(404, 'woocommerce_rest_product_invalid_id'),
      'GET /wc/v3/products': [productWith({ id: 11 })],
    },
    {},
    'no product 10. As product, give the id of a simple product or a variation that is for sale, such as 11 ("Teapot")',
  ],
  'a product with variations': [
    { [PRODUCT]: productWith({ variations: [12, 13] }) },
    {},
    'one of those as product: 12, 13',
  ],
  'a draft': [{ [PRODUCT]: productWith({ status: 'draft' }) }, {}, 'is not published'],
  'a product that is sold out': [{ [PRODUCT]: productWith({ stock_status: 'outofstock' }) }, {}, 'is out of stock'],
  'an unknown gateway': [{}, { gateways: { ideal: 'cm-idael' } }, 'no gateway "cm-idael". Did you mean "cm_ideal"?'],
  'a gateway that is off': [{}, { gateways: { card: 'cm_card' } }, '"cm_card" is off. Enable it'],
  'no gateway': [
    {},
    { gateways: {} },
    '  bacs: "Bank transfer", without refunds\n  cm_ideal: "iDEAL"\nGoing by their names, write gateways: { ideal: \'cm_ideal\' }',
  ],
  'no checkout page': [{ 'GET /wp/v2/pages/7': restError(404, 'rest_post_invalid_id') }, {}, 'has no checkout page'],
  'another name for the site': [
    { 'GET /wp/v2/pages/7': { link: 'https://shop.example/pay/', status: 'publish' } },
    {},
    'has this site at https://shop.example,',
  ],
  'an answer of another shape': [{ [PRODUCT]: { id: 10 } }, {}, "name does not have WooCommerce's usual format"],
  'passTime without its plugin': [{}, { passTime: true }, 'to wp-content/mu-plugins/'],
  'passTime in production': [
    { [PASS_TIME]: restError(403, 'checkout_harness_production') },
    { passTime: true },
    'WP_ENVIRONMENT_TYPE',
  ],
  'a url without a scheme': [{}, { url: 'shop.localhost:8080' }, "url must be the site's address"],
  'a url with a login': [{}, { url: `http://qa:${PASSWORD}@shop.localhost` }, 'url has a login in it'],
  "a product's name": [{}, { product: 'teapot' }, "product must be a product's id"],
  'one gateway as text': [{}, { gateways: 'cm_ideal' }, "gateways must name each method's gateway"],
  'a misspelt option': [{}, { orderkey_meta: '_key' }, 'is not an option. Did you mean "orderKeyMeta"?'],
};

for (const [what, [routes, given, message]] of Object.entries(PROBLEMS)) {
  test(`${what} is a set-up error that names the fix`, async ({ stopAfterTest }) => {
    const { options } = stopAfterTest(await startSite(routes));
    const error = await new Site({ ...options, ...given }).check({}).catch((thrown) => thrown);

    expect(error).toMatchObject({ failureClass: 'set-up', detail: expect.stringContaining(message) });
    expect(error.detail).not.toContain(PASSWORD);
  });
}

test('a site that is down is a set-up error, and no outage of the sandbox', async () => {
  const { options, stop } = await startSite();
  await stop();

  await expect(new Site(options).check({})).rejects.toThrow(/^\[set-up\] .*ECONNREFUSED.*Check that the site runs/);
});

test('a wrong login is tried once', async ({ stopAfterTest }) => {
  const { options, calls } = stopAfterTest(await startSite());

  await expect(new Site({ ...options, ...loginAs('qa', 'wrong') }).check({})).rejects.toThrow('[set-up]');
  expect(calls).toHaveLength(1);
});

test("a call has the site's host name and the config's headers, and reads past a byte order mark", async ({
  stopAfterTest,
}) => {
  const withMark = { status: 200, body: `\ufeff${JSON.stringify(productWith())}` };
  const { options, calls } = stopAfterTest(await startSite({ [PRODUCT]: withMark }));
  await new Site(options).check({ extraHTTPHeaders: { 'X-Staging': 'yes', Authorization: 'Bearer other' } });

  expect(calls[0].headers).toMatchObject({ host: new URL(options.url).host, 'x-staging': 'yes' });
});

for (const [typed, url] of [
  [' https://shop.example ', 'https://shop.example/'],
  ['https://shop.example/store//', 'https://shop.example/store/'],
  ['https://shop.example/store/wp-admin/edit.php?post_type=product', 'https://shop.example/store/'],
]) {
  test(`the url "${typed}" is ${url}`, () => {
    const options = { url: typed, product: ' 12', gateways: {}, ...loginAs('qa', PASSWORD) };

    expect(new Site(options).options).toMatchObject({ url, product: 12 });
  });
}

for (const [what, gateways, proposed] of [
  [
    'one gateway',
    { cod: 'Cash', online: 'Pay online' },
    { ideal: 'online', card: 'online', kbc: 'online', cbc: 'online' },
  ],
  [
    'a gateway per method',
    { a: 'iDEAL', b: 'Gift card', c: 'Credit card', d: 'Bancontact' },
    { ideal: 'a', card: 'c', bancontact: 'd' },
  ],
  [
    'two providers',
    { other_ideal: 'iDEAL', cm_ideal: 'iDEAL', cm_menu: 'More' },
    { ideal: 'cm_ideal', card: 'cm_menu', kbc: 'cm_menu', cbc: 'cm_menu' },
  ],
]) {
  test(`gateways are proposed for a shop with ${what}`, () => {
    expect(proposeGateways(Object.entries(gateways).map(([id, title]) => gateway(id, title)))).toEqual(proposed);
  });
}

test('a run on the embedded stand-in is refused, unless the adapter starts the shop', () => {
  expect(() => requireAccount({}, {})).toThrow(/^\[set-up\] .* Put its account in .env/);
  expect([requireAccount({ start() {} }, {}), requireAccount({}, { account: {} })]).toEqual([undefined, undefined]);
});
