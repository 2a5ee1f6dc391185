import { devices } from '@playwright/test';
import { listen } from '../../helpers/basics/listen';
import { orderBody } from '../../helpers/provider/sample-data';
import { test as base, expect } from '../support/standin';

const test = base.extend({
  /** Opens the menu of a new order, whose return URLs lead to a page that shows its own path. */
  menu: async ({ standinWith, kept, page }, use) => {
    const { client } = await standinWith();
    const shop = `http://shop.localhost:${kept(await listen((request, response) => response.end(request.url))).port}`;
    const return_urls = Object.fromEntries(['success', 'pending', 'canceled'].map((kind) => [kind, `${shop}/${kind}`]));
    await use({
      shop,
      async open(query = {}, fields = {}) {
        const { url, order_key: key } = await client.createOrder(orderBody({ country: 'BE', return_urls, ...fields }));
        await page.goto(`${url}&${new URLSearchParams(query)}`);
        const states = async () =>
          (await client.readOrder(key)).payments.map((each) => each.authorization.state).sort();
        return { url, states };
      },
      async pay(label, fields = {}) {
        const row = page.locator('details', { has: page.getByText(label, { exact: true }) });
        if ((await row.getAttribute('open')) === null) await row.locator('summary').click();
        for (const [name, value] of Object.entries(fields)) await row.getByLabel(name).fill(value);
        await row.getByRole('button').click();
      },
    });
  },
});

const { defaultBrowserType: _, ...PHONE } = devices['iPhone SE'];
test.use(PHONE);

const card = (number) => ({ Name: 'A Shopper', 'Card number': number, Expiry: '3/2040', 'Security code': '123' });

test('a person pays in the menu on a phone, after a refusal that stays there', async ({ menu, page }) => {
  const { url, states } = await menu.open({}, { description: '<b>Tea</b>' });
  await menu.pay('KBC');
  await page.getByRole('button', { name: 'Decline' }).click();
  await expect(page.getByRole('alert')).toContainText('did not go through');
  await expect(page.getByText('<b>Tea</b>')).toBeVisible();

  await menu.pay('Visa', card('4111 1111 1111 1112'));
  await expect(page.getByRole('alert')).toHaveText('Check the card number.');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  await menu.pay('Visa', card('4111 1111 1111 1111'));
  await page.frameLocator('iframe').getByRole('button', { name: 'Approve' }).click();

  await expect(page).toHaveURL(`${menu.shop}/success`);
  await expect.poll(states).toEqual(['AUTHORIZED', 'CANCELED']);
  await page.goto(url);
  await expect(page).toHaveURL(`${menu.shop}/success`);
});

test('each family of methods can be paid in the menu', async ({ menu, page }) => {
  for (const [label, fields, hasBankPage, landing] of [
    ['Mastercard', card('5555555555554550'), true, 'success'],
    ['Visa', card('4000000000001034'), true, 'success'],
    ['Visa', card('4000000000001000'), false, 'success'],
    ['PayPal', {}, true, 'success'],
    ['SEPA direct debit', { IBAN: 'BE68 5390 0754 7034' }, false, 'pending'],
  ]) {
    const { states } = await menu.open();
    await menu.pay(label, fields);
    if (hasBankPage) await page.getByRole('button', { name: 'Approve' }).click();

    await expect(page).toHaveURL(`${menu.shop}/${landing}`);
    await expect.poll(states).toEqual(['AUTHORIZED']);
  }
});

test('the menu lists methods by country, with default_pm first and open', async ({ menu, page }) => {
  await menu.open({ default_pm: 'MISTERCASH', default_act: 'true' });
  await expect(page.locator('details').first()).toContainText('Bancontact');
  await expect(page.getByRole('button')).toHaveText(['Pay with Bancontact']);

  await menu.open({ default_pm: 'KBC', default_act: 'yes' }, { country: 'DE' });
  const labels = await page.locator('summary').allTextContents();
  expect(labels).toContain('Giropay');
  expect(labels.filter((label) => /KBC|iDEAL|Bancontact|Klarna|Point of sale/.test(label))).toEqual([]);
});

test('default_act skips the menu once, and return URLs on its address win', async ({ menu, page }) => {
  const other = `${menu.shop}/other?a=1&b=2#cart`;
  const { states } = await menu.open({ default_pm: 'IDEAL', default_act: 'yes', return_url_canceled: other });
  await page.getByRole('button', { name: 'Decline' }).click();
  await page.getByRole('link', { name: 'Back to the shop' }).click();

  await expect(page).toHaveURL(other);
  await expect.poll(states).toEqual(['CANCELED']);
});

test('the link back leads to the canceled URL, and only to http', async ({ menu, page }) => {
  const { states } = await menu.open({
    return_url_canceled: 'javascript:alert(1)',
    default_pm: '',
    default_act: 'False',
  });
  await page.getByRole('link', { name: 'Back to the shop' }).click();

  await expect(page).toHaveURL(`${menu.shop}/canceled`);
  expect(await states()).toEqual([]);
});
