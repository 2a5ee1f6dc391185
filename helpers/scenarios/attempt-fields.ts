import type { z } from 'zod';
import { choice, listOf, parsed, section } from '../files/fields';
import type { PaymentMethod } from '../provider/methods';
import { millisecondsOf } from './duration';
import { bankAnswer } from './everyday-words';
import { wayKeys, withCard } from './step-fields';
import { noReturnWith, STAY_IN_SHOP, type Way } from './steps';

/** Shorthand for the steps of one attempt. */
export interface Attempt extends Way {
  /** In milliseconds, at the bank. */
  wait?: number;
  bank: 'approve' | 'decline' | 'abandon' | 'expire';
  notification?: 'before' | 'with' | 'after' | 'twice' | 'never';
  return: 'same-tab' | 'other-browser' | 'tab-closed' | 'while-pending';
  afterwards: ('back' | 'refresh')[];
  /** Its file, line and key, for a message. */
  place?: string;
}

export type WrittenAttempt = Omit<Attempt, 'amount'> & { amount?: string };

const NEEDS_ANSWER = 'needs an answer from the bank. Use approve or decline.';

export const attemptField = (methods: readonly PaymentMethod[]): z.ZodType<WrittenAttempt, unknown> =>
  section({
    ...wayKeys(methods),
    wait: parsed(millisecondsOf).optional(),
    bank: bankAnswer,
    notification: choice(['before', 'with', 'after', 'twice', 'never']).optional(),
    return: choice(['same-tab', 'other-browser', 'tab-closed', 'while-pending']).default('same-tab'),
    afterwards: listOf(choice(['back', 'refresh'])).default([]),
  })
    .transform(withCard)
    .superRefine((attempt, context) => {
      for (const [key, isSo, message] of conflictsIn(attempt))
        if (isSo) context.addIssue({ code: 'custom', message, path: [key] });
    });

function conflictsIn(given: WrittenAttempt): [key: keyof Attempt, isSo: boolean, message: string][] {
  const { method, bank, notification, afterwards } = given;
  const isTimed = notification === 'before' || notification === 'with' || notification === 'after';
  const needsReturn = given.return === 'other-browser' || given.return === 'while-pending';
  const staysInShop = STAY_IN_SHOP.includes(method);
  const isUnanswered = bank === 'abandon' || bank === 'expire';
  const asksNothing = method === 'card-frictionless';
  return [
    ['bank', asksNothing && bank !== 'approve', 'must be approve: this card asks the shopper nothing.'],
    ['wait', asksNothing && given.wait !== undefined, 'is time at the bank, and this card asks the shopper nothing.'],
    ['return', needsReturn && staysInShop, noReturnWith(method)],
    ['notification', isTimed && staysInShop, noReturnWith(method)],
    ['return', needsReturn && isUnanswered, NEEDS_ANSWER],
    ['notification', isTimed ? isUnanswered : Boolean(notification) && bank === 'abandon', NEEDS_ANSWER],
    [
      'notification',
      isTimed && given.return !== 'same-tab',
      'is timed against a return in the same tab. Remove return.',
    ],
    ['afterwards', afterwards.length > 0 && given.return === 'tab-closed', 'needs the tab open. Remove return.'],
  ];
}
