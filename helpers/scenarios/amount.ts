import { refuse } from '../files/fields';
import { quoted } from '../files/suggest';
import { decimalOf, exponentOf } from '../money';

const MAX_MINOR_UNITS = 9_999_999_999;
const SYMBOLS: Record<string, RegExp> = {
  '€': /^EUR$/,
  '£': /^(GBP|GIP|EGP|FKP|SHP)$/,
  $: /^(USD|CAD|AUD|NZD|SGD|HKD|MXN|ARS|CLP|COP|TWD)$/,
  '¥': /^(JPY|CNY)$/,
  kr: /^(SEK|NOK|DKK|ISK)$/,
  zł: /^PLN$/,
  euro: /^EUR$/,
};
/** Thousands, as in 1.234.567 or 1 234: the same mark each time, and no leading zero. */
const GROUPED = /^[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*$/;

/** Turns an amount as a person typed it into minor units, without floating point. */
export function minorUnitsOf(typed: string, currency: string): number {
  const exponent = exponentOf(currency) ?? 2;
  const [whole, fraction] = split(digitsPart(typed, currency), exponent, typed);
  const cents = fraction.replace(/0+$/, '');
  if (cents.length > exponent) {
    refuse(`${quoted(typed)} has too many decimals: ${currency} has ${exponent === 0 ? 'none' : exponent}.`);
  }
  const minorUnits = BigInt(whole + cents.padEnd(exponent, '0'));
  if (minorUnits === 0n) refuse('must be above 0.');
  if (minorUnits > MAX_MINOR_UNITS)
    refuse(`is above the provider's limit of ${decimalOf(MAX_MINOR_UNITS, currency)} ${currency}.`);
  return Number(minorUnits);
}

function digitsPart(typed: string, currency: string): string {
  const text = typed
    .replace(/\s+/g, ' ')
    .replace(/’/g, "'")
    .replace(/[.,][-–=]{1,2}(?= ?\D*$)/, '.00000')
    .trim();
  if (/^\D*[-−]/.test(text)) refuse('must be above 0.');
  const [, before = '', digits, after = ''] = /^([^\d.,]*?) ?([\d.,][\d.,' ]*?) ?([^\d.,' ][^\d]*)?$/.exec(text) ?? [];
  if (!digits || !/\d/.test(digits)) return refuse(`${quoted(typed)} is not an amount. Write it like 19.99.`);
  for (const unit of [before, after].filter(Boolean)) {
    const symbol = Object.entries(SYMBOLS).find(([sign]) => sign === unit.toLowerCase())?.[1];
    if (unit.toUpperCase() === currency || symbol?.test(currency)) continue;
    refuse(`${quoted(unit)} does not go with the currency ${currency}. Remove it, or change the currency.`);
  }
  // "12,-" and "1.000,-" say that there are no decimals.
  return digits.replace(/^(.*)\.00000$/, (_, whole: string) =>
    GROUPED.test(whole) ? whole.replace(/\D/g, '') : whole,
  );
}

function split(digits: string, exponent: number, typed: string): [whole: string, fraction: string] {
  const [, head, mark, tail] = /^([1-9]\d{0,2})([.,])(\d{3})$/.exec(digits) ?? [];
  if (head && tail && exponent > 0 && !(exponent >= 3 && mark === '.')) {
    const asDecimal = `${head}.${exponent >= 3 ? tail : tail.slice(0, exponent)}`;
    refuse(
      `${quoted(typed)} is ambiguous. Write ${head}${tail} if the mark separates thousands, or ${asDecimal} if it starts the decimals.`,
    );
  }
  if (GROUPED.test(digits) && !(head && exponent >= 3)) return [digits.replace(/\D/g, ''), ''];
  const [, whole = digits, point = '.', fraction = ''] = /^(.*)([.,])(\d*)$/.exec(digits) ?? [];
  if (/^\d*$/.test(whole) || (GROUPED.test(whole) && !whole.includes(point)))
    return [whole.replace(/\D/g, '') || '0', fraction];
  return refuse(`${quoted(typed)} is not an amount. Write it like 1234.56.`);
}
