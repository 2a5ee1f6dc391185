import { devices } from '@playwright/test';
import { cardFields, expect, test } from '../support/standin';

const { defaultBrowserType: _, ...PHONE } = devices['iPhone SE'];
test.use(PHONE);

test('a shopper who is refused stays in the menu, and pays by card in a frame', async ({ menu, page }) => {
  const { states } = await menu.open();
  await menu.pay('KBC');
  await page.getByRole('button', { name: 'Decline' }).click();
  await expect(page.getByRole('alert')).toHaveText(
    'Your payment did not go through. Try again, or choose another way to pay.',
  );
  await menu.pay('Visa', cardFields('4111 1111 1111 1111'));
  await page.frameLocator('iframe').getByRole('button', { name: 'Approve' }).click();

  await expect(page).toHaveURL(`${menu.shop}/success`);
  await expect.poll(states).toEqual(['AUTHORIZED', 'CANCELED']);
});

test("the menu shows the order's description as text", async ({ menu, page }) => {
  await menu.open({}, { description: '<b>Tea</b>' });

  await expect(page.getByText('<b>Tea</b>')).toBeVisible();
});

test('the card form fits a phone, with an error above it', async ({ menu, page }) => {
  await menu.open();
  await menu.pay('Visa', cardFields('4111 1111 1111 1112'));

  await expect(page.getByRole('alert')).toHaveText('Check the card number.');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

test('a mistyped card can be corrected, and a later visit leads to the success URL', async ({ menu, page }) => {
  const { url } = await menu.open();
  await menu.pay('Visa', cardFields('4111 1111 1111 1112'));
  await page.getByRole('alert').waitFor();
  await menu.pay('Visa', cardFields('4000 0000 0000 1000'));
  await page.waitForURL(`${menu.shop}/success`);
  await page.goto(url);

  await expect(page).toHaveURL(`${menu.shop}/success`);
});

test('default_pm puts a card method first with its form open, also with default_act', async ({ menu, page }) => {
  await menu.open({ default_pm: 'MISTERCASH', default_act: 'true' });

  await expect(page.locator('summary').first()).toHaveText('Bancontact');
  await expect(page.getByRole('button')).toHaveText(['Pay with Bancontact']);
});

test("default_act skips the menu once, and the query's return URL overrides the order's", async ({ menu, page }) => {
  const other = `${menu.shop}/other?a=1&b=2#cart`;
  const { states } = await menu.open({ default_pm: 'IDEAL', default_act: 'yes', return_url_canceled: other });
  await page.getByRole('button', { name: 'Decline' }).click();
  await page.getByRole('link', { name: 'Back to the shop' }).click();

  await expect(page).toHaveURL(other);
  await expect.poll(states).toEqual(['CANCELED']);
});

test('"Back to the shop" ignores a return URL that is not http, and starts no payment', async ({ menu, page }) => {
  const { states } = await menu.open({
    return_url_canceled: 'javascript:alert(1)',
    default_pm: '',
    default_act: 'False',
  });
  await page.getByRole('link', { name: 'Back to the shop' }).click();

  await expect(page).toHaveURL(`${menu.shop}/canceled`);
  expect(await states()).toEqual([]);
});
