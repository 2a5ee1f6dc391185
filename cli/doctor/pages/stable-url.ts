import type { Scrub } from '../../../helpers/secrets/scrub';

const GENERIC_PART = /^\W*(ps|ps_sim)?\W*(jsf|html?)?\W*$/;

/** The part of two payments' addresses by which their page can be known. Undefined if they share nothing of their own. */
export function stableUrlPart(first: string, second: string, baseUrl: string, scrub: Scrub): string | undefined {
  const [one = [], other = []] = [first, second].map((url) => new URL(url).pathname.replace(/;.*/, '').split(/(\W)/));
  // Ids that count up, dates and the merchant's key are the same in both too.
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
