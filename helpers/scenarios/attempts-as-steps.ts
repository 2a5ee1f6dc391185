import type { Outcome } from '../browser/shop';
import type { Attempt } from './attempt-fields';
import type { AttemptStep, Step } from './steps';

type Kind = AttemptStep['do'];

const BY_NOTIFICATION: Partial<Record<string, Kind>> = {
  before: 'return',
  with: 'notify-with-return',
  after: 'notify',
  never: 'lose-notification',
};
const BY_RETURN: Partial<Record<string, Kind>> = { 'other-browser': 'return-in-other-browser', 'tab-closed': 'close' };

export function attemptsAsSteps(attempts: Attempt[]): Step[] {
  const steps: Step[] = [];
  let started = 0;
  for (const [index, attempt] of attempts.entries()) {
    // A paid order takes no new payment, so later attempts are in tabs that were open by then. One that follows a closed
    // tab is the shopper who never saw that it was paid.
    const overlaps = attempt.bank === 'approve' && attempt.return !== 'tab-closed';
    for (const { method, card, click, amount, place } of attempts.slice(started, overlaps ? undefined : index + 1)) {
      steps.push({ do: 'pay', method, card, click, amount, place });
      started++;
    }
    const isPaid = attempts.slice(0, index + 1).some(({ bank }) => bank === 'approve');
    const rest = fromTheBankOn(attempt, index + 1, isPaid ? 'paid' : 'canceled');
    steps.push(...rest.map((step) => ({ ...step, place: attempt.place })));
  }
  return steps;
}

function fromTheBankOn(given: Attempt, attempt: number, outcome: Outcome): Step[] {
  const { bank, notification, wait } = given;
  const step = (kind: Kind | undefined): Step[] => (kind ? [{ do: kind, attempt }] : []);
  const isAnswered = bank === 'approve' || bank === 'decline';
  const steps: Step[] = wait ? [{ do: 'wait', ms: wait }] : [];
  if (bank !== 'abandon') steps.push({ do: bank, attempt, isRaced: true });
  steps.push(...step(BY_RETURN[given.return]), ...step(BY_NOTIFICATION[notification ?? '']));
  if (given.return === 'while-pending') steps.push({ do: 'see', outcome: 'pending' }, ...step('settle'));
  if (notification === 'twice') steps.push({ do: 'notify', attempt, isExtra: true });

  // What a second notification does to the order shows only on a page that is loaded after it.
  const reloads = notification === 'twice' && isAnswered && given.return !== 'tab-closed';
  for (const move of reloads ? ['refresh' as const, ...given.afterwards] : given.afterwards) {
    if (isAnswered) steps.push({ do: 'see', outcome });
    steps.push(...step(move));
  }
  return steps;
}

/** Where the steps do not follow the list from top to bottom, a result says so. */
export function overlapNote(attempts: Attempt[]): string | undefined {
  const first = attempts.findIndex(({ bank, return: way }) => bank === 'approve' && way !== 'tab-closed') + 1;
  if (first === 0 || first === attempts.length) return undefined;
  return `The attempts after attempt ${first} were started before it was approved, each in its own tab. For another order of events, write steps.`;
}
