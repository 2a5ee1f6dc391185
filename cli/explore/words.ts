import { createHash } from 'node:crypto';
import { durationText } from '../../fixtures/scenarios/file/duration';
import type { AttemptStep, Step } from '../../fixtures/scenarios/step';
import { DIALOG_IS_USABLE, UPDATE_URL_ANSWERS } from '../../helpers/purchase/rules';
import { methodIn, type PaymentMethod } from '../../helpers/settings/methods';

const MAX_TITLE_LENGTH = 200;
const ORDINALS = ['first', 'second', 'third'];

/** What it means for the merchant, by the rule's name. */
const HARM: Record<string, string> = {
  'paid only if authorized': 'Booked as paid without the money',
  'fulfilled once': 'Fulfilled twice or unpaid',
  'money booked or refunded': 'Money taken but not booked',
  'charged once': 'Charged twice',
  'page agrees with books': 'The page tells the wrong outcome',
  [UPDATE_URL_ANSWERS]: 'The Update URL fails',
  [DIALOG_IS_USABLE]: "The bank's dialog cannot be used",
};

const CARDS: Record<string, string> = {
  'card-3ds1': 'a 3DS v1 card',
  'card-3ds2': 'a 3DS v2 card',
  'card-frictionless': 'a frictionless card',
  bancontact: 'Bancontact',
};

/** For a story of one attempt, and for one of several, where # is which. */
const ABOUT_ATTEMPT: Record<AttemptStep['do'], [string, string]> = {
  approve: ['approve', 'approve #'],
  decline: ['decline', 'decline #'],
  expire: ['let it expire', 'let # expire'],
  settle: ['let it settle', 'let # settle'],
  notify: ['have the shop notified', 'have the shop notified of #'],
  'notify-503': ['have the notification meet a 503', "have #'s notification meet a 503"],
  'lose-notification': ['lose the notification', "lose #'s notification"],
  'notify-with-return': ['come back just as the shop is notified', 'come back from # just as the shop is notified'],
  return: ['come back', 'come back from #'],
  'return-in-other-browser': ['come back in another browser', 'come back from # in another browser'],
  'lose-connection': ['lose the connection on the way back', 'lose the connection on the way back from #'],
  close: ['close the tab', 'close # tab'],
  back: ['press Back', 'press Back in # tab'],
  refresh: ['refresh', 'refresh # tab'],
  'leave-menu': ['leave the menu', 'leave the menu in # tab'],
};

export const harmOf = (rule: string): string => HARM[rule] ?? rule;

/** A story as one would tell a tester to play it. */
export function describeSteps(steps: Step[], table: PaymentMethod[]): string {
  const pays: Step[] = steps.filter((step) => step.do === 'pay');
  const wordsFor = (step: Step): string => {
    if ('attempt' in step)
      return ABOUT_ATTEMPT[step.do][pays.length > 1 ? 1 : 0].replace('#', `the ${ORDINALS[step.attempt - 1]}`);
    if (step.do === 'shop') return `do "${step.action}"`;
    if (step.do === 'wait') return `wait ${durationText(step.ms)}`;
    if (!('method' in step)) return 'open the checkout again';
    const method = CARDS[step.method] ?? methodIn(table, step.method)?.label ?? step.method;
    if (step.do === 'visit-menu') return `go to the menu for ${method} and leave it`;
    if (step === pays[0]) return `start paying with ${method}`;
    return `start again with ${method}${step.amount ? ' for more' : ''} in a new tab`;
  };
  return steps.map(wordsFor).join(', ');
}

/** Two scenarios of a suite cannot have one title, so one that is cut ends in a digest. */
export function titleOf(heading: string, steps: Step[], table: PaymentMethod[]): string {
  const title = `${heading}: ${describeSteps(steps, table)}`.replace(/\s+/g, ' ');
  if (title.length <= MAX_TITLE_LENGTH) return title;
  return `${title.slice(0, MAX_TITLE_LENGTH - 10).replace(/ \S*$/, '')} … ${digestOf(title)}`;
}

export const digestOf = (text: string, length = 6): string =>
  createHash('sha256').update(text).digest('hex').slice(0, length);
