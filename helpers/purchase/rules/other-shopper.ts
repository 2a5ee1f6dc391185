import type { Person } from '../../provider/sample-data';

/** Shorter texts, such as a street called "Dam", may be on a page by chance. */
const MIN_LENGTH = 6;

/** A shopper, with the references of their purchases. */
export interface KnownShopper {
  person: Person;
  references: string[];
}

/** Makes texts comparable however a page has wrapped, cased or composed them. */
const comparable = (text: string): string => text.normalize('NFKC').replace(/\s+/g, ' ').toLowerCase();

const detailsOf = ({ person, references }: KnownShopper): [kind: string, text: string][] => [
  ['name', person.lastName],
  ['name', `${person.firstName} ${person.lastName}`],
  ['e-mail address', person.email],
  ['street', person.address.street],
  ...references.map((reference): [string, string] => ['order reference', reference]),
];

/** Names the kinds of another shopper's details that are in a page's text, and that its own shopper does not share. */
export function foreignDetailsIn(pageText: string, own: KnownShopper, others: KnownShopper[]): string[] {
  const page = comparable(pageText);
  const ownTexts = detailsOf(own).map(([, text]) => comparable(text));
  const isShown = (text: string): boolean =>
    text.length >= MIN_LENGTH && page.includes(text) && !ownTexts.some((mine) => mine.includes(text));
  const shown = others.flatMap(detailsOf).filter(([, text]) => isShown(comparable(text)));
  return [...new Set(shown.map(([kind]) => kind))];
}
