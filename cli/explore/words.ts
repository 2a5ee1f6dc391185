import { createHash } from 'node:crypto';
import { causes, definitionOf, type Step } from '../../fixtures/scenarios/step';
import {
  DIALOG_IS_USABLE,
  ERROR_URL_ANSWERS,
  NO_OTHER_SHOPPER,
  ONE_PAYMENT_PER_ATTEMPT,
  OPERATION_IS_KEPT,
  PROVIDER_ACCEPTS,
  SHOWN_PRICE_IS_CHARGED,
  UPDATE_URL_ANSWERS,
} from '../../helpers/purchase/rules';
import { methodIn, type PaymentMethod } from '../../helpers/settings/methods';
import { shapeOf } from './generator/shape';
import type { PlayResult } from './messages';

const MAX_TITLE_LENGTH = 200;

/** What a broken rule means for the merchant, by the rule's name. */
const HARM: Record<string, string> = {
  'paid only if authorized': 'Booked as paid without the money',
  'fulfilled once': 'Fulfilled twice or unpaid',
  'money booked or refunded': 'Money taken but not booked',
  'charged once': 'Charged twice',
  'paid only when due': 'Booked as paid too early',
  'one payment pays one order': 'One payment pays several orders',
  'refunds agree': 'A refund differs from the books',
  'money back is not paid': 'Still paid after the money went back',
  'shipped is captured': 'Shipped but never captured',
  'canceled holds nothing': 'A canceled order keeps stock or credit',
  'price stays the same': 'The price changes between attempts',
  'page agrees with books': 'The page tells the wrong outcome',
  [UPDATE_URL_ANSWERS]: 'The Update URL fails',
  [DIALOG_IS_USABLE]: "The bank's dialog cannot be used",
  [SHOWN_PRICE_IS_CHARGED]: 'Charged another price than was shown',
  [ONE_PAYMENT_PER_ATTEMPT]: 'One attempt starts several payments',
  [ERROR_URL_ANSWERS]: 'The error URL fails',
  [PROVIDER_ACCEPTS]: "The provider refuses the shop's request",
  [OPERATION_IS_KEPT]: 'A notification undoes what staff did',
  [NO_OTHER_SHOPPER]: "A page shows another shopper's details",
};

const CARDS: Record<string, string> = {
  'card-3ds1': 'a 3DS v1 card',
  'card-3ds2': 'a 3DS v2 card',
  'card-frictionless': 'a frictionless card',
  bancontact: 'Bancontact',
};

export const harmOf = (rule: string): string => HARM[rule] ?? rule;

/** Words a scenario as instructions for a tester. */
export const describeSteps = (steps: Step[], table: readonly PaymentMethod[]): string =>
  describeEach(steps, table).join(', ');

/** Says where in a scenario its play failed. */
export function describeStop(steps: Step[], played: PlayResult, table: readonly PaymentMethod[]): string {
  const { stoppedAt, isComplete } = played;
  if (stoppedAt === undefined) return isComplete ? 'the checks after the last step' : 'outside the steps';
  return `step ${stoppedAt + 1}, ${describeEach(steps, table)[stoppedAt]}`;
}

function describeEach(steps: Step[], table: readonly PaymentMethod[]): string[] {
  const attempts = steps.filter((step) => causes(step, 'started'));
  const hasSeveralAttempts = attempts.length > 1;
  const methodLabel = (word: string): string => CARDS[word] ?? methodIn(table, word)?.label ?? word;
  return steps.map((step) =>
    definitionOf(step).describe(step, { isFirstAttempt: step === attempts[0], hasSeveralAttempts, methodLabel }),
  );
}

/** Ends a title that has to be cut in a digest, since two scenarios of a suite cannot have the same one. */
export function titleOf(heading: string, steps: Step[], table: readonly PaymentMethod[]): string {
  const title = `${heading}: ${describeSteps(steps, table)}`.replace(/\s+/g, ' ');
  if (title.length <= MAX_TITLE_LENGTH) return title;
  return `${title.slice(0, MAX_TITLE_LENGTH - 10).replace(/ \S*$/, '')} … ${digestOf(title)}`;
}

/** Names a finding's files. The same finding gets the same name in every exploration. */
export const baseName = (heading: string, steps: Step[]): string =>
  `${heading.toLowerCase().replaceAll("'", '').replace(/\W+/g, '-')}-${digestOf(shapeOf(steps))}`;

export const digestOf = (text: string, length = 6): string =>
  createHash('sha256').update(text).digest('hex').slice(0, length);
