import { code } from 'currency-codes';

export interface Money {
  /** In minor units. */
  amount: number;
  currency: string;
}

/** Another currency in which an order may be paid. Without `amount`, in minor units, any rate will do. */
export interface Conversion {
  currency: string;
  amount?: number;
}

/** Returns a currency's number of decimals by ISO 4217. `Intl` differs from that for a few currencies. */
export const exponentOf = (currency: string): number | undefined => code(currency)?.digits;

/** Formats minor units as a decimal, without floating point. */
export function decimalOf(amount: number, currency: string): string {
  const exponent = exponentOf(currency) ?? 2;
  const digits = String(Math.abs(amount)).padStart(exponent + 1, '0');
  const point = digits.length - exponent;
  return `${amount < 0 ? '-' : ''}${digits.slice(0, point)}${exponent > 0 ? '.' : ''}${digits.slice(point)}`;
}

export const formatMoney = ({ amount, currency }: Money): string => `${currency} ${decimalOf(amount, currency)}`;
