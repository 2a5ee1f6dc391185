import { cardPaymentBody, orderBody, samplePersonFor, shopperBody } from '../helpers/provider/sample-data';
import { readSandboxFile } from '../helpers/settings/sandbox-file';
import { expect, test } from './support/standin';

const sandbox = readSandboxFile(undefined);
const BROWSER_INFO = {
  java_enabled: false,
  java_script_enabled: true,
  language: 'nl',
  color_depth: 24,
  screen_height: 800,
  screen_width: 600,
  time_zone_offset: -60,
  challenge_window_size: '05',
};

test('after a soft decline, either spelling of the force flag counts', async ({ standinWith }) => {
  const { start } = await standinWith();
  const { next } = await start(cardPaymentBody(sandbox.cards.softDecline, sandbox));
  const resultWith = async (force_authentication, forceAuthentication) => {
    const body = JSON.stringify({ browser_info: BROWSER_INFO, force_authentication, forceAuthentication });
    return (await (await fetch(next.url, { method: 'POST', body })).json()).result;
  };

  expect([await resultWith(false, false), await resultWith(false, true), await resultWith(true, undefined)]).toEqual([
    'SOFT_DECLINE',
    'CHALLENGE',
    'CHALLENGE',
  ]);
});

test('a token registration moves money only above 2 cents', async ({ standinWith }) => {
  const { client, stateOf } = await standinWith();
  const shopper = await client.createShopper(shopperBody(samplePersonFor({ country: 'BE' })));
  const register = async (amount) => {
    const own = amount && (await client.createOrder(orderBody({ amount, billing_address_key: shopper.address_key })));
    const body = { order_key: own?.order_key, authentication_methods: ['USER_PASSWORD'] };
    const { order_key: key } = await client.registerToken(shopper.shopper_key, body);
    const card = { ...sandbox.cards.visa, brand: 'BANCONTACT' };
    const { id } = await client.startPayment(key, cardPaymentBody(card, sandbox));
    await client.simulator.completeAuthentication(id);
    return { id, order: { key }, ...(await stateOf({ id, key })) };
  };

  for (const payment of [await register(), await register(2)]) {
    expect(payment).toMatchObject({ authorization: { state: 'AUTHORIZED' }, captures: [] });
    await expect(client.refund(payment)).rejects.toMatchObject({ status: 400 });
    await expect(client.capture(payment)).rejects.toMatchObject({ status: 400 });
  }
  expect((await register(3)).captures).toEqual([{ amount: 3, currency: 'EUR', state: 'CAPTURED' }]);
});

test('an e-mail address has to match the pattern of the provider', async ({ standinWith }) => {
  const { client } = await standinWith();

  for (const email of ['not-an-address', 'a@nowhere', '@'.repeat(500_000)]) {
    const shopper = shopperBody({ ...samplePersonFor(), email });
    await expect(client.unchecked.createOrder(orderBody({ email }))).rejects.toThrow(/400: Property 'email'/);
    await expect(client.unchecked.createShopper(shopper)).rejects.toThrow(/400: Property 'email'/);
    await expect(client.createShopper(shopper)).rejects.toThrow(/not sent.*email/);
  }
});
