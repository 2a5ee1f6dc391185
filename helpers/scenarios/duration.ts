import { refuse } from '../files/fields';
import { quoted } from '../files/suggest';

const DAY = 86_400_000;
const MAX_DAYS = 366;
const UNITS = [
  { name: 'day', ms: DAY, spellings: /^(d|days?|dag(en)?|jours?|tage?)$/ },
  { name: 'hour', ms: 3_600_000, spellings: /^(h|hrs?|hours?|u|uur|uren|heures?|std|stunden?)$/ },
  { name: 'minute', ms: 60_000, spellings: /^(m|mins?|minutes?|minuut|minuten)$/ },
  { name: 'second', ms: 1000, spellings: /^(s|secs?|seconds?|secondes?|seconden|sekunden?)$/ },
];

/** Reads a time such as `35m`, `1,5 hours` or `1h30m`. */
export function millisecondsOf(given: string): number {
  const part = /(\d+(?:[.,]\d\d?)?) ?([a-z]+)\.? ?/g;
  const text = given.slice(0, 100).toLowerCase().replace(/\s+/g, ' ');
  const parts = [...text.matchAll(part)].map(
    ([, count = '', unit = '']) =>
      Number(count.replace(',', '.')) * (UNITS.find(({ spellings }) => spellings.test(unit))?.ms ?? Number.NaN),
  );
  const total = Math.round(parts.reduce((sum, ms) => sum + ms, 0));
  if (text.replace(part, '') || Number.isNaN(total))
    refuse(`${quoted(given)} is not a length of time with its unit. Write it like 90s, 35m, 2h or 3d.`);
  return total >= 1000 && total <= MAX_DAYS * DAY ? total : refuse(`must be from 1 second to ${MAX_DAYS} days.`);
}

/** In the largest unit that it is a whole number of. */
export function durationText(ms: number): string {
  const unit = UNITS.find((candidate) => ms % candidate.ms === 0) ?? { name: 'second', ms: 1000 };
  return `${ms / unit.ms} ${unit.name}${ms === unit.ms ? '' : 's'}`;
}
