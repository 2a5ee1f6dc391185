import type { BookedOrder } from '../history';

const MARKS: [name: string, isSet: (order: BookedOrder) => boolean][] = [
  ['shipped', ({ shipped }) => shipped === true],
  ['canceled', ({ state }) => state === 'canceled'],
];

/**
 * Says what an operation of staff has left in the books of one purchase, and not in those of another where it raced a
 * notification. A lost refund is the rule `refunds agree`'s.
 */
export function undoneOperation(undisturbed: BookedOrder[], raced: BookedOrder[]): string | undefined {
  const [name] = MARKS.find(([, isSet]) => raced.filter(isSet).length < undisturbed.filter(isSet).length) ?? [];
  return name && `Staff ${name} the order as a notification came, but the books do not show the order as ${name}.`;
}
