import { cardPaymentBody } from '../../helpers/provider/sample-data';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/standin';

const sandbox = readSandboxFile(undefined);

test('a person can click through each bank page, which shows text as text', async ({ standinWith, page }) => {
  const { client, start, stateOf } = await standinWith();
  const description = '<b>Tea</b> & "cake"';
  for (const [body, button, state] of [
    [cardPaymentBody(sandbox.cards.threeDs1, sandbox), 'Approve', 'AUTHORIZED'],
    [cardPaymentBody(sandbox.cards.threeDs2, sandbox), 'Decline', 'CANCELED'],
    [{ method: 'CBC' }, 'Approve', 'AUTHORIZED'],
    [{ method: 'IDEAL' }, 'Decline', 'CANCELED'],
    [{ method: 'PAYPAL' }, 'Approve', 'AUTHORIZED'],
  ]) {
    const payment = await start(body, { description });
    const { url, fields } =
      payment.next.step === 'authenticate' ? await client.simulator.authenticate(payment.next) : payment.next;
    const inputs = Object.entries(fields ?? {}).map(([name, value]) => `<input name="${name}" value="${value}">`);
    await page.setContent(
      fields ? `<form method="post" action="${url}">${inputs}<button>Go</button></form>` : `<a href="${url}">Go</a>`,
    );
    await page.getByText('Go').click();
    await expect(page.getByText(description)).toBeVisible();
    await page.getByRole('button', { name: button }).click();

    expect((await stateOf(payment)).authorization.state).toBe(state);
  }
});
