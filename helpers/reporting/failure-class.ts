import { stripVTControlCharacters } from 'node:util';
import { classIn, type FailureClass } from '../errors';

/** For failures that did not come from our own checks. The first match counts. */
const SIGNS: [RegExp, FailureClass][] = [
  [/browserType\.launch|worker process exited|has been closed|Target crashed|Test timeout/i, 'set-up'],
  [/expect\((locator|page)\)|\b(locator|page|frame)\.\w+: /, 'shop'],
  [/expect\(received\)/, 'contract drift'],
];

export function classify(rawMessage: string): { failureClass: FailureClass; detail: string } {
  const message = stripVTControlCharacters(rawMessage);
  const failureClass = SIGNS.find(([sign]) => sign.test(message))?.[1] ?? 'set-up';
  return classIn(message) ?? { failureClass, detail: message.replace(/^Error: /, '') };
}

/** Whether a failure says something about the payment, rather than about the run. */
export const isBehaviour = (failureClass: FailureClass | undefined): boolean =>
  failureClass === 'wrong payment outcome' || failureClass === 'contract drift' || failureClass === 'shop';
