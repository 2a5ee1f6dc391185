import { AbortScope } from '../../helpers/basics/abort-scope';
import { listen } from '../../helpers/basics/listen';
import { navigateFrom } from '../../helpers/browser/bank-pages';
import { browserDevtoolsFor } from '../../helpers/browser/chromium/devtools';
import { passTimeIn } from '../../helpers/browser/cookies-and-clock';
import { Sessions } from '../../helpers/browser/sessions';
import { isShown, pageSummary, textOn } from '../../helpers/browser/shop-page';
import { PRODUCTION_HOST } from '../../helpers/settings/hosts';
import { test as base, expect } from '../support/fixtures';

const test = base.extend({
  /** Serves `/never` without an end, `/to?URL` as a redirect, and all else as a page. It can also play a proxy. */
  server: async ({ stopAfterTest }, use) => {
    const requests = [];
    const { port } = stopAfterTest(
      await listen(({ method, url, headers }, response) => {
        requests.push({ method, url, headers });
        if (url.startsWith('/to?')) return response.writeHead(303, { location: url.slice(4) }).end();
        if (url === '/sw.js')
          return response.setHeader('content-type', 'text/javascript').end(`onmessage = ({ data }) => fetch(data)`);
        const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'content-type' };
        if (url !== '/never') response.writeHead(200, { 'content-type': 'text/html', ...cors }).end('<h1>Shop</h1>');
      }),
    );
    await use({ shop: `http://shop.localhost:${port}`, provider: `http://127.0.0.1:${port}`, requests });
  },

  /** Opens the shop in a watched context. `engine` is the name that the Chromium of the tests then goes by. */
  openShop: ({ browser, server, stopAfterTest }, use) =>
    use(async ({ engine = 'chromium', ...options } = {}) => {
      const fake = {
        browserType: () => ({ name: () => engine }),
        newContext: (given) => browser.newContext(given),
        isConnected: () => true,
      };
      const sessions = new Sessions(engine === 'chromium' ? browser : fake, [], new AbortScope(), () => {}, options);
      stopAfterTest({ stop: () => sessions.close() });
      sessions.sites.addProvider(server.provider);
      const page = await (await sessions.open(options.use)).newPage();
      await page.goto(server.shop);
      return { sessions, page };
    }),
});

test.describe('a dialog', () => {
  for (const [script, result] of [
    ['confirm("Pay?")', true],
    ['prompt("Name?", "Anna")', 'Anna'],
    ['alert("Thanks")', undefined],
  ]) {
    test(`is accepted: ${script}`, async ({ openShop }) => {
      const accepted = [];
      const { page } = await openShop({ onDialog: (dialog) => accepted.push(dialog.type()) });

      expect([await page.evaluate(script), accepted]).toEqual([result, [script.split('(')[0]]]);
    });
  }

  test('is accepted in a frame of a pop-up', async ({ openShop }) => {
    const { page } = await openShop();
    const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate('void open("/")')]);
    await popup.waitForLoadState();
    await popup.setContent('<iframe src="/"></iframe>');

    expect(await popup.frames()[1].evaluate('confirm("Pay?")')).toBe(true);
  });

  test('that asks to stay on the page lets the shopper leave', async ({ openShop, server }) => {
    const accepted = [];
    const { page } = await openShop({ onDialog: (dialog) => accepted.push(dialog.type()) });
    await page.evaluate('void (onbeforeunload = (event) => event.preventDefault())');
    await page.click('h1');

    await page.goto(server.provider);

    expect(accepted).toEqual(['beforeunload']);
  });

  for (const owner of ['page', 'context']) {
    test(`is left to a handler on the ${owner}, for as long as that listens`, async ({ openShop }) => {
      const { page } = await openShop();
      (owner === 'page' ? page : page.context()).once('dialog', (dialog) => setImmediate(() => dialog.dismiss()));

      expect(await page.evaluate('[confirm("First?"), confirm("Second?")]')).toEqual([false, true]);
    });
  }
});

test.describe('a tab that never loads', () => {
  const QUERIES = {
    'a look at an outcome': (page) => isShown(page.locator('h1')),
    'reading its text': textOn,
    'its summary': pageSummary,
    'a navigation': (page) => navigateFrom(page.mainFrame(), { url: '/next' }),
    'moving its clock': (page) => passTimeIn(page.context(), 1000, 1000),
  };
  for (const [name, query] of Object.entries(QUERIES)) {
    test(`fails ${name}, and names the request`, async ({ openShop, server }) => {
      const { page } = await openShop({ tabTimeoutMs: 200 });
      await page.evaluate('setTimeout(() => location.assign("/never"))');
      await expect.poll(() => server.requests.map(({ url }) => url)).toContain('/never');

      await expect(query(page)).rejects.toThrow(
        `[shop] After 0.2 s the tab is still waiting for GET ${server.shop}/never.`,
      );
    });
  }

  test('does not fail a look at another tab', async ({ openShop }) => {
    const { page } = await openShop({ tabTimeoutMs: 20_000 });
    await Promise.all([page.context().waitForEvent('request'), page.evaluate('void open("/never", "", "noopener")')]);

    expect(await isShown(page.locator('h1'))).toBe(true);
  });
});

test.describe('extra headers', () => {
  const use = { extraHTTPHeaders: { 'X-Staging': 'key' } };
  const post = (url, headers) => `fetch('${url}', ${JSON.stringify({ method: 'POST', headers })}).then(({ ok }) => ok)`;

  for (const [kind, headers] of [
    ['a simple call', {}],
    ['a call with JSON', { 'content-type': 'application/json' }],
  ]) {
    test(`do not stop ${kind} to the provider`, async ({ openShop, server }) => {
      const { page } = await openShop({ use });

      expect(await page.evaluate(post(`${server.provider}/call`, headers))).toBe(true);
    });
  }

  test("do not let a page's own header pass the provider's CORS", async ({ openShop, server }) => {
    const { page } = await openShop({ use });

    await expect(page.evaluate(post(`${server.provider}/call`, { 'x-own': '1' }))).rejects.toThrow('Failed to fetch');
  });

  test('reach the shop, also after a redirect, and not the provider', async ({ openShop, server }) => {
    const { page } = await openShop({ use });

    await page.goto(`${server.provider}/to?${server.shop}/return`);

    const keyOf = (start) => server.requests.find(({ url }) => url.startsWith(start)).headers['x-staging'];
    expect([keyOf('/to'), keyOf('/return')]).toEqual([undefined, 'key']);
  });

  test('lose only their Cookie in an empty context', async ({ openShop, server }) => {
    const { sessions } = await openShop({ use: { extraHTTPHeaders: { 'X-Staging': 'key', Cookie: 'login=1' } } });

    await (await (await sessions.openEmpty()).newPage()).goto(`${server.shop}/empty`);

    const { headers } = server.requests.find(({ url }) => url === '/empty');
    expect([headers.cookie, headers['x-staging']]).toEqual([undefined, 'key']);
  });
});

// The context's proxy is the local server, so the name is never looked up.
test.describe('on another engine, a request to production', () => {
  const PRODUCTION = `http://${PRODUCTION_HOST}/ps/menu`;
  const optionsFor = ({ provider }) => ({
    engine: 'webkit',
    use: { proxy: { server: provider, bypass: '*.localhost,localhost' } },
  });

  test('is not sent', async ({ openShop, server }) => {
    const { page } = await openShop(optionsFor(server));

    await expect(page.goto(PRODUCTION)).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');
    expect(server.requests.map(({ url }) => url)).not.toContain(PRODUCTION);
  });

  test('stops the flow if a service worker makes it', async ({ openShop, server }) => {
    const { page, sessions } = await openShop(optionsFor(server));

    await page.evaluate(
      async (url) => {
        await navigator.serviceWorker.register('/sw.js');
        (await navigator.serviceWorker.ready).active.postMessage(url);
      },
      PRODUCTION.replace('http:', 'https:'),
    );

    await expect.poll(() => sessions.productionFailure?.failureClass).toBe('set-up');
  });

  test('stops the flow, though it comes by a redirect and is answered', async ({ openShop, server }) => {
    const { page, sessions } = await openShop(optionsFor(server));

    await page.goto(`${server.shop}/to?${PRODUCTION}`);

    await expect(sessions.abortScope.race(async () => {})).rejects.toThrow(/^\[set-up\].*is production/);
  });
});

for (const [engine, reasons] of [
  ['firefox', ['A double click needs Chromium, and this run uses firefox.']],
  ['chromium', []],
]) {
  test(`what needs Chromium is ${reasons.length > 0 ? 'not ' : ''}run in ${engine}`, async ({ openShop }) => {
    const given = [];
    const { sessions } = await openShop({ engine, cannotRun: (reason) => given.push(reason) });

    sessions.requireChromium('A double click');

    expect(given).toEqual(reasons);
  });
}

// Detaching leaves about one in twenty checkouts hanging when four run side by side, so this checks for the cause.
test('a session of the whole browser stays attached until the last context beside it has closed', async ({
  openShop,
}) => {
  const [first, second] = [await openShop(), await openShop()];
  const devtools = await browserDevtoolsFor(first.page.context());
  const isAttached = () =>
    devtools.send('Browser.getVersion').then(
      () => true,
      () => false,
    );

  await first.sessions.close();
  expect(await isAttached()).toBe(true);

  await second.sessions.close();
  await expect.poll(isAttached).toBe(false);
});
