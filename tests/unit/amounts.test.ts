import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { minorUnitsOf } from '../../fixtures/scenarios/file/amount';
import { decimalOf } from '../../helpers/basics/money';
import { refusalOf } from '../support/saved-as';

const TYPED = {
  EUR: {
    '8.20': 820,
    '19.99': 1999,
    '5': 500,
    '5.0': 500,
    '.20': 20,
    '12,50': 1250,
    '€ 12,50': 1250,
    '12,50 EUR': 1250,
    '12,-': 1200,
    '1.000,-': 100_000,
    '1.234,56': 123_456,
    '1,234.56': 123_456,
    '1 234,56': 123_456,
    '99999999.99': 9_999_999_999,
  },
  JPY: { '1000': 1000, '1,000': 1000 },
  KWD: { '1.234': 1234 },
};

for (const [currency, amounts] of Object.entries(TYPED)) {
  for (const [text, minorUnits] of Object.entries(amounts)) {
    test(`"${text}" in ${currency} is ${minorUnits} minor units`, () => {
      expect(minorUnitsOf(text, currency)).toBe(minorUnits);
    });
  }
}

for (const [text, currency, reason] of [
  ['1.000', 'EUR', /ambiguous. Write 1000 .* or 1\.00 /],
  ['1,000', 'EUR', /ambiguous. Write 1000 .* or 1\.00 /],
  ['10.5', 'JPY', /too many decimals: JPY has none/],
  ['0.001', 'EUR', /too many decimals: EUR has 2/],
  ['0', 'EUR', /must be above 0/],
  ['-5', 'EUR', /must be above 0/],
  ['$10', 'EUR', /"\$" does not go with the currency EUR/],
  ['100000000.00', 'EUR', /above the provider's limit of 99999999.99 EUR/],
  ['1e3', 'EUR', /not an amount/],
  ['1.23.4', 'EUR', /not an amount/],
]) {
  test(`"${text}" in ${currency} is refused with the reason`, () => {
    expect(refusalOf(() => minorUnitsOf(text, currency))).toMatch(reason);
  });
}

test('any amount reads back from its Dutch and its English spelling', () => {
  const amounts = fc.integer({ min: 1, max: 9_999_999_999 });
  const property = fc.property(amounts, fc.constantFrom('nl-NL', 'en-IE', 'fr-BE'), (amount, locale) => {
    const written = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' }).format(
      decimalOf(amount, 'EUR'),
    );
    expect(minorUnitsOf(written, 'EUR')).toBe(amount);
    for (const currency of ['EUR', 'JPY', 'KWD'])
      expect(minorUnitsOf(decimalOf(amount, currency), currency)).toBe(amount);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
