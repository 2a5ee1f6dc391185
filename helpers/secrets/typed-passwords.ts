import { HIDDEN } from './hidden';
import { couldBeCommonText, type Scrub, scrubber } from './scrub';
import { characterPatterns } from './spellings';

/** What stands before a typed value: a step's title or a call log, a field's name, or a snapshot of the page. */
const PLACES = [
  String.raw`\b(?:fill|type|insert|insertText|pressSequentially)[( ]\\*["']`,
  String.raw`(?:password|passwd|pass|pwd|pw|wachtwoord)(?:\]|%5D|\\*["'])?(?:=|: ?\\*["'])`,
  String.raw`\btextbox\b[^\n]{0,200}: "?`,
];

/**
 * Builds the function that removes passwords which were typed into a page. One that could be any word, such as `admin`
 * or `shop`, is removed only where it stands as a typed value, since messages and records are made of such words.
 */
export function passwordScrubber(passwords: string[]): Scrub {
  const distinctive = passwords.filter((password) => !couldBeCommonText(password.trim()));
  const anywhere = scrubber(distinctive, [], { withPieces: false });
  const words = passwords.filter((password) => !distinctive.includes(password));
  if (words.length === 0) return anywhere;
  const patterns = words.map((word) => characterPatterns(word).join(''));
  const inPlace = new RegExp(String.raw`(${PLACES.join('|')})(?:${patterns.join('|')})(?=[\\"'&]|\s|$)`, 'gi');
  return (text) => anywhere(text).replace(inPlace, `$1${HIDDEN}`);
}
