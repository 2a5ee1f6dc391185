import { orderBody } from '../../helpers/provider/sample-data';
import { expect, test } from '../support/standin';

const CARD = { method: 'VISA', holder: 'A Shopper', number: '4111 1111 1111 1111', expiry: '3/40', code: '123' };

for (const [name, form, message] of [
  ['a number that fails the Luhn check', { ...CARD, number: '4111 1111 1111 1112' }, 'Check the card number.'],
  ['a missing security code', { ...CARD, code: '' }, 'Check the security code.'],
  ['two invalid fields', { ...CARD, holder: '', expiry: '13/40' }, 'Check the expiry date and name on the card.'],
  ['a short IBAN', { method: 'SEPA_DIRECT_DEBIT', iban: 'BE' }, 'Check the IBAN.'],
  ['an unknown method', { method: 'CASH' }, 'Payment method CASH is not available'],
]) {
  test(`the menu explains ${name}`, async ({ standinWith }) => {
    const { url } = await (await standinWith()).client.createOrder(orderBody());
    const response = await fetch(url.replace('?', '/pay?'), { method: 'POST', body: new URLSearchParams(form) });

    expect([response.status, /<p role="alert">(.*?)</.exec(await response.text())?.[1]]).toEqual([400, message]);
  });
}

test("the menu lists the country's web methods, and ignores a default_pm that is not one", async ({ standinWith }) => {
  const { url } = await (await standinWith()).client.createOrder(orderBody({ country: 'DE' }));
  const page = await (await fetch(`${url}&default_pm=KBC&default_act=yes`, { redirect: 'manual' })).text();

  expect([...page.matchAll(/<summary>(.*?)</g)].map(([, label]) => label)).toEqual([
    ...['Mastercard', 'Visa', 'V PAY', 'Maestro', 'American Express', 'PayPal', 'Sofort Banking', 'Sofortüberweisung'],
    ...['Giropay', 'paysafecard', 'SEPA direct debit', 'ELV', 'Bank transfer', 'Invoice', 'Offline payment'],
  ]);
});
