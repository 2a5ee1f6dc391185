import { orderBody, samplePersonFor, shopperBody } from '../../helpers/provider/sample-data';
import { cardBody, expect, test } from '../support/standin';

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

for (const [flags, result] of [
  [{ force_authentication: false, forceAuthentication: false }, 'SOFT_DECLINE'],
  [{ force_authentication: false, forceAuthentication: true }, 'CHALLENGE'],
  [{ force_authentication: true }, 'CHALLENGE'],
]) {
  test(`a soft-declined card gets ${result} with ${JSON.stringify(flags)}`, async ({ standinWith }) => {
    const { next } = await (await standinWith()).start(cardBody('softDecline'));
    const body = JSON.stringify({ browser_info: BROWSER_INFO, ...flags });

    expect((await (await fetch(next.url, { method: 'POST', body })).json()).result).toBe(result);
  });
}

const WHOLE_AMOUNT = { amount: 1999, currency: 'EUR', state: 'NEW' };

for (const [capture, captures] of Object.entries({ today: [WHOLE_AMOUNT], later: [WHOLE_AMOUNT], none: [] })) {
  test(`a card's default capture follows the account's "capture: ${capture}"`, async ({ standinWith }) => {
    const { start, stateOf } = await standinWith({ capture });

    expect((await stateOf(await start(cardBody('amex')))).captures).toEqual(captures);
  });
}

/** Registers a token with an approved card payment. Without an amount, the stand-in creates the order. */
async function registerToken({ client, stateOf }, amount) {
  const shopper = await client.createShopper(shopperBody(samplePersonFor({ country: 'BE' })));
  const own = amount && (await client.createOrder(orderBody({ amount, billing_address_key: shopper.address_key })));
  const body = { order_key: own?.order_key, authentication_methods: ['USER_PASSWORD'] };
  const { order_key: key } = await client.registerToken(shopper.shopper_key, body);
  const { id } = await client.startPayment(key, cardBody('visa', { brand: 'BANCONTACT' }));
  await client.simulator.completeAuthentication(id);
  return { id, order: { key }, ...(await stateOf({ id, key })) };
}

for (const [name, amount] of [
  ['without an order', undefined],
  ['of 2 cents', 2],
]) {
  test(`a token registration ${name} has no money to capture or refund`, async ({ standinWith }) => {
    const standin = await standinWith();
    const payment = await registerToken(standin, amount);

    expect(payment).toMatchObject({ authorization: { state: 'AUTHORIZED' }, captures: [] });
    await expect(standin.client.refund(payment)).rejects.toMatchObject({ status: 400 });
    await expect(standin.client.capture(payment)).rejects.toMatchObject({ status: 400 });
  });
}

test('a token registration of 3 cents is captured', async ({ standinWith }) => {
  const { captures } = await registerToken(await standinWith(), 3);

  expect(captures).toEqual([{ amount: 3, currency: 'EUR', state: 'CAPTURED' }]);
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

const METHODS = Object.entries(FAMILIES).flatMap(([status, byCountry]) =>
  Object.entries(byCountry).flatMap(([country, names]) => names.split(' ').map((name) => [name, country, status])),
);

for (const [method, country, status] of METHODS) {
  test(`${method} is listed in ${country}, and starts as ${status}`, async ({ standinWith }) => {
    const { client } = await standinWith();
    const { order_key: key } = await client.createOrder(orderBody({ country }));
    await client.addItems(key, ITEMS);
    const card = cardBody('visa', { securityCode: method === 'AMEX' ? '1234' : '123' });
    const body = { ...card, method, elv_payment_input: { iban: 'DE89370400440532013000' } };

    expect(await client.listMethods(key)).toContain(method);
    expect((await client.unchecked.startPayment(key, body)).status).toBe(status);
  });
}

test('the stand-in offers no methods but those 29', async ({ standinWith }) => {
  const { client } = await standinWith();
  const offered = new Set();
  for (const country of new Set(METHODS.map(([, country]) => country))) {
    const { order_key: key } = await client.createOrder(orderBody({ country }));
    await client.addItems(key, ITEMS);
    for (const method of await client.listMethods(key)) offered.add(method);
  }

  expect(offered).toEqual(new Set(METHODS.map(([method]) => method)));
  expect(offered.size).toBe(29);
});

for (const [method, fields, reason] of [
  ['KBC', { country: 'JP', currency: 'JPY' }, 'is not available for this order: it is not offered in JP'],
  ['BANCONTACT', { country: 'NL' }, 'is not available for this order: it is not offered in NL'],
  ['IDEAL', { country: 'DE' }, 'is not available for this order: it is not offered in DE'],
  ['KLARNA', {}, 'is not available for this order: the order has no items'],
  ['AFTERPAY_OPEN_INVOICE', {}, 'is not available for this order: the order has no items'],
  ['APPLE_PAY', {}, 'is not available'],
]) {
  test(`${method} ${reason}`, async ({ standinWith }) => {
    const { client } = await standinWith();
    const { order_key: key } = await client.createOrder(orderBody(fields));

    expect(await client.listMethods(key)).not.toContain(method);
    await expect(client.startPayment(key, { method })).rejects.toThrow(`400: Payment method ${method} ${reason}`);
  });
}

test('a direct debit is authorized at once, with its money still to come', async ({ standinWith }) => {
  const { start, stateOf } = await standinWith();

  expect(await stateOf(await start({ method: 'SEPA_DIRECT_DEBIT' }))).toMatchObject({
    authorization: { state: 'AUTHORIZED', confidence: 'ACQUIRER_PENDING' },
    captures: [{ state: 'NEW' }],
  });
});
