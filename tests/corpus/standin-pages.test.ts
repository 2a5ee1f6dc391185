import { devices } from '@playwright/test';
import { cardBody, cardFields, expect, test } from '../support/standin';

const DESCRIPTION = '<b>Tea</b> & "cake"';

for (const [name, body, button, state] of [
  ['3DS v1', cardBody('threeDs1'), 'Approve', 'AUTHORIZED'],
  ['3DS v2', cardBody('threeDs2'), 'Decline', 'CANCELED'],
  ['CBC', { method: 'CBC' }, 'Approve', 'AUTHORIZED'],
  ['iDEAL', { method: 'IDEAL' }, 'Decline', 'CANCELED'],
  ['PayPal', { method: 'PAYPAL' }, 'Approve', 'AUTHORIZED'],
]) {
  test(`the ${name} page shows the description as text, and ${button} gives ${state}`, async ({
    standinWith,
    page,
  }) => {
    const { client, start, stateOf } = await standinWith();
    const payment = await start(body, { description: DESCRIPTION });
    const { url, fields } =
      payment.next.step === 'authenticate' ? await client.simulator.authenticate(payment.next) : payment.next;
    const inputs = Object.entries(fields ?? {}).map(([name, value]) => `<input name="${name}" value="${value}">`);
    await page.setContent(
      fields ? `<form method="post" action="${url}">${inputs}<button>Go</button></form>` : `<a href="${url}">Go</a>`,
    );
    await page.getByText('Go').click();
    await expect(page.getByText(DESCRIPTION)).toBeVisible();
    await page.getByRole('button', { name: button }).click();

    expect((await stateOf(payment)).authorization.state).toBe(state);
  });
}

test.describe('the menu on a phone', () => {
  const { defaultBrowserType: _, ...PHONE } = devices['iPhone SE'];
  test.use(PHONE);

  for (const [name, label, fields, hasBankPage, landing] of [
    ['a 3DS v1 card', 'Mastercard', cardFields('5555555555554550'), true, 'success'],
    ['a card that falls back to 3DS v1', 'Visa', cardFields('4000000000001034'), true, 'success'],
    ['a frictionless card', 'Visa', cardFields('4000000000001000'), false, 'success'],
    ['PayPal', 'PayPal', {}, true, 'success'],
    ['a direct debit', 'SEPA direct debit', { IBAN: 'BE68 5390 0754 7034' }, false, 'pending'],
  ]) {
    test(`takes ${name}, and returns to the ${landing} URL`, async ({ menu, page }) => {
      const { states } = await menu.open();
      await menu.pay(label, fields);
      if (hasBankPage) await page.getByRole('button', { name: 'Approve' }).click();

      await expect(page).toHaveURL(`${menu.shop}/${landing}`);
      await expect.poll(states).toEqual(['AUTHORIZED']);
    });
  }
});
