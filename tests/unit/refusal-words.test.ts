import { refusalsIn } from '../../fixtures/actors/refusal-words';
import { expect, test } from '../support/fixtures';

for (const text of [
  'Your cart is currently empty!',
  'You have no items in your shopping cart.',
  'There is nothing in your bag yet',
  'Je winkelwagen is momenteel leeg.',
  'No records in your crate yet',
  'Votre panier est vide',
  'Ihr Warenkorb ist leer',
  'This order has already been paid',
]) {
  test(`"${text}" is a refusal`, () => expect(refusalsIn(`Shop\n${text}\nContact`)).toHaveLength(1));
}

for (const text of [
  'You have no items in your wish list.',
  'Loading your basket…',
  'Your cart\nEmpty cart',
  'Two items in your bag. No items are on sale.',
]) {
  test(`${JSON.stringify(text)} is no refusal`, () => expect(refusalsIn(text)).toEqual([]));
}
