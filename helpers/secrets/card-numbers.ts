export function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let i = 0; i < digits.length; i++) {
    const weighted = Number(digits[digits.length - 1 - i]) * (i % 2 === 1 ? 2 : 1);
    sum += weighted > 9 ? weighted - 9 : weighted;
  }
  return sum % 10 === 0;
}

const ISSUED = /^(4\d{12}|3[0689]\d{12}|3[47]\d{13}|(2[2-7]|[3-6]\d|8[12])\d{14,17})$/;

/** Recognises an EAN or a GTIN-14 by its check digit. One in ten of those passes the Luhn check too. */
function isArticleNumber(digits: string): boolean {
  if (digits.length !== 13 && digits.length !== 14) return false;
  return [...digits].reverse().reduce((sum, digit, i) => sum + Number(digit) * (i % 2 === 1 ? 3 : 1), 0) % 10 === 0;
}

const looksLikeCard = (digits: string): boolean =>
  ISSUED.test(digits) && passesLuhn(digits) && !isArticleNumber(digits);

export interface FoundCard {
  digits: string;
  start: number;
  end: number;
}

/** Finds every card number in a text, written whole or in groups, even with other numbers right beside it. */
export function findCardNumbers(text: string, separator: RegExp): FoundCard[] {
  const groups = [...text.matchAll(/\d+/g)];
  const found: FoundCard[] = [];
  for (const [first, { index: start }] of groups.entries()) {
    if (start < (found.at(-1)?.end ?? 0)) continue;
    let digits = '';
    let end = start;
    for (const { 0: group, index } of groups.slice(first, first + 19)) {
      if (digits.length >= 19 || (digits && !separator.test(text.slice(end, index)))) break;
      digits += group;
      end = index + group.length;
      // A quantity or a price after an article number does not make it a card.
      if (digits === group && isArticleNumber(digits)) break;
      if (!looksLikeCard(digits)) continue;
      found.push({ digits, start, end });
      break;
    }
  }
  return found;
}
