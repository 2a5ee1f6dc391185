import { randomUUID } from 'node:crypto';
import { ensureProperty } from './errors';
import type { Payment } from './model';
import type { CardPath } from './options';
import type { StandinState } from './state';
import * as v from './validation';

const CODE_IS_OPTIONAL = ['BANCONTACT', 'V_PAY', 'MAESTRO'];

/** Test cards by number. Any other number that passes the Luhn check gets a 3DS v2 challenge. */
const PATHS: Record<string, CardPath> = {
  '5555555555554550': 'v1',
  '67030500034017105': 'v1',
  '67030500052353002': 'v1',
  '341111111111111': 'no-3ds',
  '4000000000001000': 'frictionless',
  '4000000000001018': 'no-fingerprint',
  '4000000000001026': 'soft-decline',
  '4000000000001034': 'v1-fallback',
  '4000000000001042': 'refused',
};

export const browserInformation = v.object({
  shopper_ip: v.matching('[0-9a-fA-F:.]{1,45}'),
  accept: v.string(1, 255),
  user_agent: v.string(1, 255),
});

const plainCard = v.object({
  card_holder_name: v.string(1, 35),
  card_number: v.matching('[0-9]{1,19}'),
  card_expiry: v.object({ month: v.matching('0[1-9]|1[0-2]'), year: v.matching('[0-9]{2}') }),
  security_code: v.optional(v.matching('[0-9]{3,4}')),
});

export const cardDetails = v.object({
  browser_information: browserInformation,
  plain_card_details: v.optional(plainCard),
  encrypted_card_details: v.optional(v.object({ data: v.string(1, 10_000) })),
});
type CardDetails = v.Infer<typeof cardDetails>;

function readCard({ encryption }: StandinState, details?: CardDetails): v.Infer<typeof plainCard> {
  ensureProperty(details, 'card_details');
  const { plain_card_details: plain, encrypted_card_details: encrypted } = details;
  if (encrypted) return v.parse(plainCard, encryption.decrypt(encrypted.data), 'encrypted_card_details');
  ensureProperty(plain, 'card_details', "needs 'plain_card_details' or 'encrypted_card_details'");
  return plain;
}

export function acceptCard(standin: StandinState, brand: string, details?: CardDetails): NonNullable<Payment['card']> {
  const { card_number: number, card_expiry: expiry, security_code: code } = readCard(standin, details);
  ensureProperty(passesLuhn(number), 'card_number', 'is not a valid card number');
  ensureProperty(code !== undefined || CODE_IS_OPTIONAL.includes(brand), 'security_code');
  const length = brand === 'AMEX' ? 4 : 3;
  ensureProperty(code === undefined || code.length === length, 'security_code', `must match "[0-9]{${length}}"`);
  const expired = Date.UTC(2000 + Number(expiry.year), Number(expiry.month)) <= Date.now();
  return {
    path: expired ? 'refused' : (standin.options.cards[number] ?? PATHS[number] ?? 'challenge'),
    base64: Buffer.from(number).toString('base64'),
    lastDigits: number.slice(-4),
    transaction: randomUUID(),
  };
}

function passesLuhn(number: string): boolean {
  const doubled = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];
  const digits = [...number].reverse().map(Number);
  const checksum = digits.reduce((sum, digit, i) => sum + (i % 2 ? (doubled[digit] ?? 0) : digit), 0);
  return number.length >= 13 && checksum % 10 === 0;
}
