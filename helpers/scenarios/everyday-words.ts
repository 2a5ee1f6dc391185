import { z } from 'zod';
import { choice } from '../files/fields';
import { fold } from '../files/suggest';
import { CARD_OF_WORD, type PaymentMethod, scenarioWords } from '../provider/methods';
import type { CardName } from '../settings/cards';

// What a ticket says, and what it means in a scenario.

const PAID =
  'paid authorized authorised approve approved accept accepted confirm confirmed success successful ok betaald gelukt payé bezahlt';
const FAILED =
  'canceled cancelled cancel decline declined refuse refused reject rejected fail failed geannuleerd mislukt geweigerd annulé refusé abgebrochen abgelehnt storniert';
const EXPIRED = 'expire expires expired timeout timed-out verlopen expiré abgelaufen';
const OPEN = 'pending open waiting processing in-behandeling en-attente ausstehend offen';

const BANK_WORDS = { approve: PAID, decline: FAILED, abandon: 'abandoned leave left no-answer', expire: EXPIRED };
const CARD = 'card credit-card debit-card kaart creditkaart carte carte-de-crédit carte-bancaire karte kreditkarte';
const BRANDS: Partial<Record<CardName, string>> = {
  visa: 'visa visa-card visa-debit',
  mastercard: 'mastercard debit-mastercard',
  maestro: 'maestro',
  amex: 'amex american-express',
  vPay: 'v-pay',
};
const OTHER_NAMES = {
  'card-3ds2': CARD,
  bancontact: 'mister-cash bancontact/mister-cash',
  ideal: 'ideal|wero ideal/wero',
};

function meaningOf<Word extends string>(table: Partial<Record<Word, string>>, given: unknown): Word | undefined {
  if (typeof given !== 'string') return undefined;
  const words = Object.keys(table) as Word[];
  return words.find((word) => table[word]?.split(' ').some((other) => fold(other) === fold(given)));
}

function choiceWith<const Word extends string>(table: Record<Word, string>): z.ZodType<Word, unknown> {
  return z.preprocess((given) => meaningOf(table, given) ?? given, choice(Object.keys(table) as Word[]));
}

export const bankAnswer = choiceWith(BANK_WORDS);
export const orderState = choiceWith({ authorized: PAID, canceled: `${FAILED} ${EXPIRED}`, pending: OPEN });
export const shownOutcome = choiceWith({ paid: PAID, canceled: `${FAILED} ${EXPIRED}`, pending: OPEN });

/** `cancel: 1` is `decline: 1`. */
export const answerCalled = (given: string): string | undefined => meaningOf({ ...BANK_WORDS, abandon: '' }, given);

export const cardOfBrand = (given: unknown): CardName | undefined => meaningOf(BRANDS, given);

/** A method by its word, its label or the provider's name. A brand is a card word, and names the card too. */
export function methodField(
  methods: readonly PaymentMethod[],
): z.ZodType<{ method: string; brand?: CardName }, unknown> {
  const words = scenarioWords(methods);
  const wordFor = (given: string): string => {
    const isIt = (name?: string): boolean => name !== undefined && fold(name) === fold(given);
    const row = methods.find(({ name, label, listedAs }) => [name, label, listedAs].some(isIt));
    const brandWord = cardOfBrand(given) && 'card-3ds2';
    return words.find(isIt) ?? meaningOf(OTHER_NAMES, given) ?? brandWord ?? row?.word ?? given;
  };
  return z.preprocess(
    (given) => ({ method: typeof given === 'string' ? wordFor(given) : given, brand: cardOfBrand(given) }),
    z.custom<{ method: unknown; brand?: CardName }>().transform((given, context) => {
      const { data, error } = choice(words).safeParse(given.method);
      for (const { message } of error?.issues ?? []) context.addIssue({ code: 'custom', message });
      return { method: data ?? '', brand: given.brand };
    }),
  );
}

export const takesCard = (method: string): boolean => method in CARD_OF_WORD;
