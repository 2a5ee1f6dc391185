import { SAMPLE_BROWSER } from '../../helpers/provider/sample-data';
import { expect, test } from '../support/standin';

const encrypted = (data) => ({
  method: 'VISA',
  card_details: { browser_information: SAMPLE_BROWSER, encrypted_card_details: { data } },
});

test('a page encrypts a card, and the 3DS script posts its fingerprint and challenge into frames', async ({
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
