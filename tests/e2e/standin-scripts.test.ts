import { SAMPLE_BROWSER } from '../../helpers/provider/sample-data';
import { expect, test } from '../support/standin';

const encrypted = (data) => ({
  method: 'VISA',
  card_details: { browser_information: SAMPLE_BROWSER, encrypted_card_details: { data } },
});

test('a card that was encrypted in the page takes its path, and is checked as a plain one is', async ({
  standinWith,
  page,
}) => {
  const { baseUrl, merchantKey, start } = await standinWith();
  await page.addScriptTag({ url: `${baseUrl}/cse/${merchantKey}` });
  const encrypt = (holder, number) =>
    page.evaluate((card) => window.cseEncrypt(...card, '03', '40', '123'), [holder, number]);
  const data = await encrypt('漢'.repeat(35), '4111111111111111');

  expect(data).not.toBe(await encrypt('漢'.repeat(35), '4111111111111111'));
  expect(Buffer.from(data, 'base64').toString('latin1')).not.toContain('1111');
  expect((await start(encrypted(data))).next.step).toBe('authenticate');
  expect((await start(encrypted(await encrypt('A', '4000000000001042')))).status).toBe('CANCELED');
  await expect(start(encrypted(await encrypt('A', '4111111111111112')))).rejects.toThrow(/not a valid card number/);
  await expect(start(encrypted(data.slice(4)))).rejects.toThrow(/400.*cannot be decrypted/);
  await expect((await standinWith()).start(encrypted(data))).rejects.toThrow(/400.*cannot be decrypted/);
});

test('the 3DS script posts the fingerprint and the challenge into frames of their own', async ({
  standinWith,
  page,
}) => {
  const { baseUrl, merchantKey, client, start, stateOf } = await standinWith();
  for (const script of [`cse/${merchantKey}`, 'ps/script/nca-3ds-web-sdk.js']) {
    await page.addScriptTag({ url: `${baseUrl}/${script}` });
  }
  const payment = await start(
    encrypted(await page.evaluate(() => cseEncrypt('A', '4111111111111111', '03', '40', '123'))),
  );
  await page.evaluate(
    ({ url, fields }) =>
      new Promise((loaded) => {
        nca3DSWebSDK.createIframeAndInit3DSMethod(url, fields.threeDSMethodData, 'one', document.body, () => loaded());
      }),
    payment.next.fingerprint,
  );
  await page.evaluate(
    ({ url, fields }) => void nca3DSWebSDK.createIFrameAndInit3DSChallengeRequest(url, fields.creq, '02', 'two'),
    await client.simulator.authenticate(payment.next),
  );
  await page.frameLocator('#threeDSCReqIframe').getByRole('button', { name: 'Approve' }).click();

  await expect(page.locator('[name=one]')).toBeHidden();
  expect(await page.frame('one').title()).toBe('Device check');
  expect((await stateOf(payment)).authorization.state).toBe('AUTHORIZED');
});
