import { type Finding, firstLineOf, inconclusive, note } from './finding';
import { entriesOf } from './patch';

/** Lists what a finding claims about the provider: each line of its fix, or else its failure. Good news claims nothing. */
function claimsOf(finding: Finding): string[] {
  const { status, fix, question, claim } = finding;
  if (claim) return [claim];
  if (fix) return entriesOf(fix).map((entry) => JSON.stringify(entry));
  const isFailure = status === 'miss' || status === 'inconclusive' || question !== undefined;
  // Without the ids, so that the same failure of another payment is recognized.
  return isFailure ? [firstLineOf(finding).replace(/\w*\d{4}\w*/g, '')] : [];
}

/** Checks whether the findings of another round make every claim of this one. */
export function isConfirmedBy(others: Finding[], finding: Finding): boolean {
  const seen = new Set(others.flatMap(claimsOf));
  return claimsOf(finding).every((claim) => seen.has(claim));
}

/** Returns what counts of a check, given what its latest round and the earlier ones found. */
export function verdictOn(latest: Finding[], earlier: Finding[]): Finding[] {
  const counted = latest.map((finding) =>
    finding.fix && !isConfirmedBy(earlier, finding)
      ? inconclusive(`Seen only once, so it is not recorded: ${firstLineOf(finding)}`)
      : finding,
  );
  const gone = earlier.filter(
    (finding) => !isConfirmedBy(latest, finding) && !latest.some(({ text }) => text === finding.text),
  );
  return [...counted, ...gone.map((finding) => note(`Not seen again, so it does not count: ${firstLineOf(finding)}`))];
}
