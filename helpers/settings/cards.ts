import { z } from 'zod';
import { choice, parsed, refuse, section } from '../files/fields';
import { fold } from '../files/suggest';
import { passesLuhn } from '../secrets/card-numbers';

export const CARD_BRANDS = ['MASTERCARD', 'VISA', 'BANCONTACT', 'V_PAY', 'MAESTRO', 'AMEX'] as const;
export type CardBrand = (typeof CARD_BRANDS)[number];

/** The 3DS path that a card payment took, from its start to the bank's answer. */
export type CardPath =
  'v1' | 'v1-fallback' | 'challenge' | 'no-fingerprint' | 'soft-decline' | 'frictionless' | 'no-3ds';

export const CARD_PATH_WORDS: Record<CardPath, string> = {
  v1: '3DS v1',
  'v1-fallback': 'a 3DS v2 start that falls back to v1',
  challenge: 'a 3DS v2 challenge',
  'no-fingerprint': 'a 3DS v2 challenge without a fingerprint step',
  'soft-decline': 'a 3DS v2 soft decline',
  frictionless: '3DS v2 without a challenge',
  'no-3ds': 'no 3DS step',
};

interface CardDefaults {
  number: string;
  brand: CardBrand;
  /** The 3DS paths that this card is expected to take. Absent for a card named after its brand, which may take any. */
  paths?: CardPath[];
}

/** The cards whose default numbers we made up, as the provider publishes none for them. */
const MADE_UP: CardName[] = ['frictionless', 'noFingerprint', 'softDecline', 'fallsBackToV1', 'refused', 'vPay'];

const DEFAULT_CARDS = {
  threeDs1: { number: '5555555555554550', brand: 'MASTERCARD', paths: ['v1', 'v1-fallback'] },
  threeDs2: { number: '4111111111111111', brand: 'VISA', paths: ['challenge', 'no-fingerprint', 'soft-decline'] },
  frictionless: { number: '4000000000001000', brand: 'VISA', paths: ['frictionless'] },
  noFingerprint: { number: '4000000000001018', brand: 'VISA', paths: ['no-fingerprint'] },
  softDecline: { number: '4000000000001026', brand: 'VISA', paths: ['soft-decline'] },
  fallsBackToV1: { number: '4000000000001034', brand: 'VISA', paths: ['v1-fallback'] },
  refused: { number: '4000000000001042', brand: 'VISA', paths: ['no-3ds'] },
  mastercard: { number: '5100000000000008', brand: 'MASTERCARD' },
  visa: { number: '4111111111111111', brand: 'VISA' },
  vPay: { number: '4000000000001059', brand: 'V_PAY' },
  maestro: { number: '67030500034017105', brand: 'MAESTRO' },
  bancontact: { number: '67030500052353002', brand: 'BANCONTACT' },
  amex: { number: '341111111111111', brand: 'AMEX' },
} satisfies Record<string, CardDefaults>;

export type CardName = keyof typeof DEFAULT_CARDS;
export const CARD_NAMES = Object.keys(DEFAULT_CARDS) as CardName[];
export const DEFAULT_CARD_NUMBERS = Object.values(DEFAULT_CARDS).map(({ number }) => number);

/** A test card. Its name is its key under `cards` in the sandbox file. */
export interface Card extends CardDefaults {
  name: CardName;
  /** Two digits each. */
  expiry: { month: string; year: string };
  securityCode: string;
  /** Whether the sandbox file gave it another card's number. */
  isBorrowed: boolean;
  /** Set for a number that we made up, until the sandbox file confirms it. */
  isUnconfirmed?: boolean;
}

/** A card that the sandbox file sets to `none` is absent. */
export type Cards = Partial<Record<CardName, Card>>;

const numberOrName = parsed((given) => {
  const word = [...CARD_NAMES, 'none', 'confirmed'].find((name) => fold(name) === fold(given));
  const digits = given.replace(/[\s-]/g, '');
  if (word || (/^\d{13,19}$/.test(digits) && passesLuhn(digits))) return word ?? digits;
  return refuse('must be a card number that passes the Luhn check, the name of another card, confirmed or none.');
});

const expiry = parsed((given) => {
  const [, month, year] = /^(0?[1-9]|1[0-2])\s*[/-]\s*(?:20)?(\d\d)$/.exec(given) ?? [];
  return month && year ? { month: month.padStart(2, '0'), year } : refuse('must be month/year, as in 03/30.');
});

const securityCode = z.string().regex(/^\d{3,4}$/, 'must be 3 or 4 digits.');

const entry = z.preprocess(
  (given) => (typeof given === 'string' ? { number: given } : given),
  section({
    number: numberOrName.optional(),
    brand: choice(CARD_BRANDS).optional(),
    expiry: expiry.optional(),
    securityCode: securityCode.optional(),
  }),
);
type Entries = Record<string, z.output<typeof entry> | undefined>;

export const cardsSection = section(Object.fromEntries(CARD_NAMES.map((name) => [name, entry.optional()]))).transform(
  (entries): Cards => Object.fromEntries(CARD_NAMES.map((name) => [name, cardFrom(name, entries)])),
);

function cardFrom(name: CardName, entries: Entries): Card | undefined {
  const own = entries[name];
  if (own?.number === 'none') return undefined;
  // Naming another card borrows that card's own number, so two cards can swap.
  const source = CARD_NAMES.find((other) => other === own?.number) ?? name;
  const given = { ...entries[source], ...own };
  const typed = /^\d+$/.test(entries[source]?.number ?? '') ? entries[source]?.number : undefined;
  const guess: CardDefaults = DEFAULT_CARDS[source];
  const brand = given.brand ?? (typed && guess.paths ? brandOf(typed) : guess.brand);
  return {
    name,
    number: typed ?? guess.number,
    brand,
    isBorrowed: source !== name,
    isUnconfirmed: MADE_UP.includes(name) && own?.number === undefined,
    paths: (DEFAULT_CARDS[name] as CardDefaults).paths,
    expiry: given.expiry ?? { month: '03', year: String(new Date().getFullYear() + 3).slice(2) },
    securityCode: given.securityCode ?? (brand === 'AMEX' ? '2234' : '333'),
  };
}

export function brandOf(number: string): CardBrand {
  if (number.startsWith('6703')) return 'BANCONTACT';
  if (/^3[47]/.test(number)) return 'AMEX';
  if (/^(5[1-5]|2)/.test(number)) return 'MASTERCARD';
  return number.startsWith('4') ? 'VISA' : 'MAESTRO';
}
