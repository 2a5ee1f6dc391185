import type { Scrub } from '../../../helpers/secrets/scrub';

const GENERIC_PART = /^\W*(ps|ps_sim)?\W*(jsf|html?)?\W*$/;

/** Finds the part of a page's URL that stays the same for two payments. Undefined if that part would fit any page. */
export function stableUrlPart(first: string, second: string, baseUrl: string, scrub: Scrub): string | undefined {
  const [one = [], other = []] = [first, second].map((url) => new URL(url).pathname.replace(/;.*/, '').split(/(\W)/));
  // Counters, dates and the merchant key can also be the same in both URLs, and must be left out.
  const isSecret = scrub(one.join('')) !== one.join('');
  const isStable = (piece: string, at: number): boolean =>
    piece === other[at] && !/\d{4}/.test(piece) && !(isSecret && (/\d/.test(piece) || scrub(piece) !== piece));
  const runs = one
    .map((piece, at) => (isStable(piece, at) ? piece : '\n'))
    .join('')
    .split('\n');
  const [longest] = runs.filter((run) => !GENERIC_PART.test(run)).sort((a, b) => b.length - a.length);
  const { hostname } = new URL(first);
  return longest?.slice(0, 200) ?? (hostname === new URL(baseUrl).hostname ? undefined : hostname);
}
