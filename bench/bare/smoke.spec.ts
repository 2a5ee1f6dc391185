// The eight smoke flows in plain Playwright: the same requests and navigations, and none of the harness around them.
import { test as base, expect, type Page } from '@playwright/test';
import { samplePersonFor, shopperBody } from '../../helpers/provider/sample-data';
import { METHODS, methodIn } from '../../helpers/settings/methods';
import { type Site, startSite } from './site';

const BELGIAN = samplePersonFor(methodIn(METHODS, 'KBC'));

const test = base.extend<{ customer: { shopper_key: string; address_key: string } }, { site: Site }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await startSite();
      await use(site);
      await site.stop();
    },
    { scope: 'worker' },
  ],
  customer: async ({ site }, use) => use(await (await site.call('shoppers', shopperBody(BELGIAN))).json()),
});

const paymentOf = async (site: Site, key: string): Promise<{ id: string; authorization: object }> =>
  (await (await site.call(`orders/${key}`)).json()).payments[0];

async function expectSettled(site: Site, key: string, id: string, state: string): Promise<void> {
  const read = async (): Promise<object> => (await paymentOf(site, key)).authorization;
  if (process.env.BARE_STYLE === 'usual') return expect.poll(read, { intervals: [1000] }).toMatchObject({ state });
  await site.call(`/ps_sim/wait-for/payments/${id}`);
  expect(await read()).toMatchObject({ state, currency: 'EUR' });
}

async function payByCard(page: Page, url: string, number: string): Promise<void> {
  await page.goto(url);
  await page.getByLabel('Card number').fill(number);
  await page.getByLabel('Expiry').fill('03/79');
  await page.getByLabel('Security code').fill('333');
  await page.getByRole('button', { name: 'Pay' }).click();
}

function declareFlows(): void {
  for (const [state, heading, button, status] of [
    ['AUTHORIZED', 'Payment received', 'Approve', 'Y'],
    ['CANCELED', 'Payment canceled', 'Decline', 'N'],
  ] as const) {
    test(`3DS v1 is ${state}`, async ({ page, site, customer }) => {
      const { key, url } = await site.order(customer);
      const toBank = page.waitForRequest(/3dsecureauthentication/);
      await payByCard(page, url, '5555555555554550');
      const { MD, PaReq, TermUrl = '' } = Object.fromEntries(new URLSearchParams((await toBank).postData() ?? ''));
      await page.waitForURL(/3dsecureauthentication/, { waitUntil: 'domcontentloaded' });
      const { id } = await paymentOf(site, key);
      const value = await (await site.call(`/ps_sim/3ds/v1/pares-generator/${MD}`, { status, pareq: PaReq })).text();
      await page.evaluate(
        ({ action, value }) => {
          const form = Object.assign(document.createElement('form'), { method: 'post', action });
          form.append(Object.assign(document.createElement('input'), { name: 'PaRes', value }));
          document.body.appendChild(form).submit();
        },
        { action: TermUrl, value },
      );
      await expectSettled(site, key, id, state);
      await expect(page.getByRole('heading', { name: heading })).toBeVisible();
    });

    test(`3DS v2 is ${state}`, async ({ page, site, customer }) => {
      const { key, url } = await site.order(customer);
      const challenge = page.waitForEvent('framenavigated', (frame) => frame.url().includes('challenge'));
      await payByCard(page, url, '4111111111111111');
      await (await challenge).waitForLoadState('domcontentloaded');
      const { id } = await paymentOf(site, key);
      await site.call(`/ps_sim/3ds/v2/complete-authentication/${id}`, { status });
      await expectSettled(site, key, id, state);
      await expect(page.getByRole('heading', { name: heading })).toBeVisible();
    });

    test(`KBC is ${state}`, async ({ page, site, customer }) => {
      const { key, url } = await site.order(customer);
      await page.goto(url);
      await page.getByRole('radio', { name: 'KBC' }).check();
      await page.getByRole('button', { name: 'Pay' }).click();
      await page.waitForURL(/olpCtx/, { waitUntil: 'domcontentloaded' });
      const { id } = await paymentOf(site, key);
      const answer = { olp_context: new URL(page.url()).searchParams.get('olpCtx'), approve_payment: status === 'Y' };
      const { redirect_url: back } = await (await site.call('/ps_sim/api/generators/kbc', answer)).json();
      await page.evaluate((url) => location.assign(url), back);
      await expectSettled(site, key, id, state);
      await expect(page.getByRole('heading', { name: heading })).toBeVisible();
    });

    test(`an iDEAL token payment is ${state}`, async ({ page, context, browser, site, customer }) => {
      const tokens = `shoppers/${customer.shopper_key}/tokens`;
      const registration = { authentication_methods: ['USER_PASSWORD', 'OUT_OF_BAND'] };
      const token = await (await site.call(tokens, registration)).json();
      const first = await (await site.call(`orders/${token.order_key}/payments`, { method: 'IDEAL' })).json();
      const tab = await context.newPage();
      await tab.goto(first.urls[0].url, { waitUntil: 'domcontentloaded' });
      await tab.getByRole('button', { name: 'Approve' }).click({ noWaitAfter: true });
      await expectSettled(site, token.order_key, first.id, 'AUTHORIZED');
      for (const path of [`/${token.token_key}`, '?page=0', '?page=1']) await (await site.call(tokens + path)).json();

      const { key, url } = await site.order(customer, true);
      await page.goto(url);
      await page.getByRole('radio', { name: 'Stand-in Bank' }).check();
      await page.getByRole('button', { name: 'Pay' }).click();
      const fallback = await page.getByRole('link', { name: 'notification' }).getAttribute('href');
      const { id } = await paymentOf(site, key);
      const phone = await browser.newPage();
      await phone.goto(fallback ?? '', { waitUntil: 'domcontentloaded' });
      await phone.getByRole('button', { name: button }).click({ noWaitAfter: true });
      await expectSettled(site, key, id, state);
      await expect(page.getByRole('heading', { name: heading })).toBeVisible();
      await phone.context().close();
    });
  }
}

for (let pass = 1; pass <= Number(process.env.WARM_PASSES ?? 1); pass++) test.describe(`pass ${pass}`, declareFlows);
