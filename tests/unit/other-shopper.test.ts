import { SAMPLE_PERSON, withOwnDetails } from '../../helpers/provider/sample-data';
import { foreignDetailsIn } from '../../helpers/purchase/rules/other-shopper';
import { hasSecretPart, isGuessableFrom } from '../../helpers/purchase/secret-urls';
import { expect, test } from '../support/fixtures';

const address = { ...SAMPLE_PERSON.address, street: 'Keizersgracht' };
const anna = {
  person: { ...SAMPLE_PERSON, firstName: 'Anna', lastName: 'Ré', email: 'anna@example.com', address },
  references: ['order-annas-own'],
};
const other = { person: withOwnDetails(SAMPLE_PERSON), references: ['order-the-others'] };

for (const [page, kinds] of [
  ['Thank you, ANNA\n  RE\u0301!', ['name']],
  ['Sent to Keizersgracht 1, with a copy to anna@example.com', ['e-mail address', 'street']],
  ['Receipt for order-annas-own', ['order reference']],
  [`Thanks, dear ${other.person.lastName}, for order-the-others`, []],
  ['Résumé of your order', []],
]) {
  test(`${JSON.stringify(page.slice(0, 12))}… has of another shopper: ${kinds.join(', ') || 'nothing'}`, () => {
    expect(foreignDetailsIn(page, other, [anna])).toEqual(kinds);
  });
}

test('a street that both shoppers live in belongs to neither', () => {
  const neighbour = { ...other, person: { ...other.person, address } };

  expect(foreignDetailsIn('Keizersgracht 1', neighbour, [anna])).toEqual([]);
});

for (const [path, isSecret] of [
  ['/return/5d1c7e20-3b64-4a89-9f02-6c8a41e7b5d3', true],
  ['/checkout/order-received/12/?key=wc_order_k3XbQ9wTzLp2a', true],
  ['/app#/paid/c2hvcHBlci0xMjM0NQ', true],
  ['/return?order=100000123', false],
  ['/checkout/payment-confirmation/ORD2026000123?status=success', false],
]) {
  test(`${path} ${isSecret ? 'cannot' : 'can'} be guessed`, () => {
    expect(hasSecretPart(`https://shop.example${path}`)).toBe(isSecret);
  });
}

for (const [success, canceled, isGuessable] of [
  ['/thanks?order=1001', '/basket', true],
  ['/return?key=k3XbQ9wTzLp2a&status=success', '/return?key=k3XbQ9wTzLp2a&status=canceled', true],
  ['/thanks/k3XbQ9wTzLp2a', '/basket', false],
  ['/return?key=k3XbQ9wTzLp2a&mac=9f02c6c8a41e7b5d3', '/return?key=k3XbQ9wTzLp2a&mac=5d1c7e203b644a899', false],
]) {
  test(`a shopper who has seen ${canceled} ${isGuessable ? 'can' : 'cannot'} forge ${success}`, () => {
    expect(isGuessableFrom(`https://shop.example${success}`, [`https://shop.example${canceled}`])).toBe(isGuessable);
  });
}
