import { cardPaymentBody, orderBody, samplePersonFor, shopperBody } from '../../helpers/provider/sample-data';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/standin';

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

const ITEM = { number: 1, code: 'TEA', name: 'Tea', quantity: 1, currency: 'EUR', vat_amount: 0, vat_rate: '0.0' };
const ITEMS = [{ ...ITEM, unit_amount: 1999, amount: 1999 }];
const FAMILIES = {
  REDIRECTED_FOR_AUTHENTICATION: { BE: 'AMEX BANCONTACT MAESTRO MASTERCARD V_PAY VISA' },
  REDIRECTED_FOR_AUTHORIZATION: {
    NL: 'E_FINANCING IDEAL IN_THREE KLARNA PAYPAL PAYPAL_EXPRESS_CHECKOUT PAYSAFECARD',
    BE: 'BELFIUS_PAY_BUTTON CBC KBC',
    DE: 'EBANKING GIROPAY SOFORT_UEBERWEISUNG',
    PL: 'BLIK PRZELEWY_24',
    AT: 'EPS',
  },
  AUTHORIZED: { NL: 'AFTERPAY_OPEN_INVOICE BANK_TRANSFER INVOICE OFFLINE SEPA_DIRECT_DEBIT', DE: 'ELV' },
  AUTHORIZATION_REQUESTED: { NL: 'POINT_OF_SALE' },
};

test('every method but the device wallets is listed, and starts as its family does', async ({ standinWith }) => {
  const { client } = await standinWith();
  const { card_details } = cardPaymentBody(sandbox.cards.visa, sandbox);
  const cases = Object.entries(FAMILIES).flatMap(([status, byCountry]) =>
    Object.entries(byCountry).flatMap(([country, names]) => names.split(' ').map((name) => [name, country, status])),
  );

  for (const [method, country, status] of cases) {
    const { order_key: key } = await client.createOrder(orderBody({ country }));
    await client.addItems(key, ITEMS);
    const body = structuredClone({ method, card_details, elv_payment_input: { iban: 'DE89370400440532013000' } });
    if (method === 'AMEX') body.card_details.plain_card_details.security_code = '1234';

    expect(await client.listMethods(key)).toContain(method);
    expect((await client.unchecked.startPayment(key, body)).status, method).toBe(status);
  }
  expect(cases).toHaveLength(29);
});

test('a method that the country or the lack of items rules out is not listed, and is refused', async ({
  standinWith,
}) => {
  const { client } = await standinWith();

  for (const [method, fields, reason] of [
    ['KBC', { country: 'JP', currency: 'JPY' }, /400.*not offered in JP/],
    ['BANCONTACT', { country: 'NL' }, /400.*not offered in NL/],
    ['IDEAL', { country: 'DE' }, /400.*not offered in DE/],
    ['KLARNA', {}, /400.*no items/],
    ['AFTERPAY_OPEN_INVOICE', {}, /400.*no items/],
    ['APPLE_PAY', {}, /400.*not available/],
  ]) {
    const { order_key: key } = await client.createOrder(orderBody(fields));

    expect(await client.listMethods(key)).not.toContain(method);
    await expect(client.startPayment(key, { method })).rejects.toThrow(reason);
  }
});

test('a direct debit is authorized at once, with its money still to come', async ({ standinWith }) => {
  const { start, stateOf } = await standinWith();

  expect(await stateOf(await start({ method: 'SEPA_DIRECT_DEBIT' }))).toMatchObject({
    authorization: { state: 'AUTHORIZED', confidence: 'ACQUIRER_PENDING' },
    captures: [{ state: 'NEW' }],
  });
});
