import { randomBytes, randomInt } from 'node:crypto';

let nextPayment = randomInt(1_000_000_000, 8_000_000_000);

export const newPaymentDigits = (): string => String(nextPayment++);

export const newHexKey = (): string => randomBytes(16).toString('hex').toUpperCase();

/** Base64 that always holds `+`, `/` and `=`, to catch a client that encodes or decodes once too often. */
export function newOpaqueValue(): string {
  return `${randomBytes(24).toString('base64')}a+/b${randomBytes(25).toString('base64')}`;
}

export const dateTime = (date: Date): string => date.toISOString().replace(/\.\d+Z$/, 'Z');
