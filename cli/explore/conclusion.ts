import type { Failure } from '../../helpers/basics/errors';
import { RULES } from '../../helpers/purchase/rules';
import { wasRefused } from '../../helpers/reporting/run-outcome';
import type { RunRecord } from '../../helpers/reporting/run-record';
import { listsRule } from '../../helpers/reporting/shown';
import type { Exploration, ExploredScenario } from './exploration';
import type { PlayResult } from './messages';

/** The result only counts more rules than this. The summary lists them above it. */
const MAX_NAMED_RULES = 4;
const STOOD_STILL = ', but no time passed in the shop, as its adapter has no passTime';

export interface Conclusion {
  word: 'findings' | 'clean' | 'partly checked' | 'inconclusive';
  text: string;
  /** With `partly checked`: what the exploration cannot have seen. */
  limits?: string[];
  exitCode: 0 | 1 | 2 | 3;
}

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
export const scenarioCount = (count: number): string => counted(count, 'scenario');

export const withStatus = (scenarios: ExploredScenario[], ...statuses: PlayResult['status'][]): ExploredScenario[] =>
  scenarios.filter(({ played }) => statuses.includes(played.status));

/** Lists what went wrong outside any scenario, such as a shop that did not start. */
export function runnerFailuresOf({ errors, flows }: RunRecord): Failure[] {
  const ofBatches = flows.flatMap(({ failureClass, detail = '' }) => (failureClass ? { failureClass, detail } : []));
  const all = ofBatches.length > 0 ? ofBatches : errors;
  return [...new Map(all.map((failure) => [failure.detail, failure])).values()];
}

export function conclusionOf(exploration: Exploration, record: RunRecord): Conclusion {
  const { findings, scenarios } = exploration;
  const found = `${counted(findings.length, 'finding')} in ${sourcesOf(exploration)}`;
  if (findings.length > 0) return { word: 'findings', text: found, exitCode: 1 };
  const reason = whyInconclusive(exploration, record);
  if (reason) return { word: 'inconclusive', text: `inconclusive: ${reason}`, exitCode: wasRefused(record) ? 2 : 3 };
  const hasWaited = judged(scenarios).some(({ steps }) => steps.some((step) => step.do === 'wait'));
  const caveat = hasWaited && !exploration.discovery?.capabilities.hasPassTime ? STOOD_STILL : '';
  const text = `no rule was broken in ${scenarioCount(judged(scenarios).length)}${caveat}`;
  const unchecked = rulesNeverChecked(exploration);
  const which =
    unchecked.length > MAX_NAMED_RULES
      ? `${unchecked.length} of the ${RULES.length} rules`
      : `these rules: ${unchecked.join('; ')}`;
  const limits = [
    ...(unchecked.length > 0 ? [`No scenario could check ${which}.`] : []),
    ...(exploration.discovery?.hasGaps
      ? ['Whatever failed in a plain scenario was left out of the generated scenarios.']
      : []),
  ];
  return limits.length > 0
    ? { word: 'partly checked', text, limits, exitCode: 0 }
    : { word: 'clean', text, exitCode: 0 };
}

export const resultText = ({ text, limits }: Conclusion): string =>
  limits ? `${text}\nOnly partly checked. ${limits.join(' ')}` : text;

/** Names the rules that were checked in no scenario with a payment. Without one, most rules hold by default. */
export function rulesNeverChecked({ explored }: Exploration): string[] {
  const paid = judged(explored).filter(({ steps }) => steps.some((step) => step.do === 'approve'));
  const isNeverChecked = (rule: string): boolean => paid.every(({ played }) => listsRule(played.notChecked, rule));
  return RULES.map(({ name }) => name).filter(isNeverChecked);
}

const judged = (scenarios: ExploredScenario[]): ExploredScenario[] => withStatus(scenarios, 'held', 'broken');

/** Counts the judged scenarios. The discovery's probes are mentioned only if a finding came from one. */
function sourcesOf({ explored, scenarios }: Exploration): string {
  const plain = judged(explored).filter(({ number }) => number === undefined);
  const { length } = judged(scenarios);
  if (!plain.some(({ finding }) => finding)) return scenarioCount(length);
  const ofPlain = counted(plain.length, 'plain scenario');
  return length > 0 ? `${ofPlain} and ${counted(length, 'other')}` : ofPlain;
}

function whyInconclusive(
  { explored, scenarios, stop, planned, unfinished }: Exploration,
  record: RunRecord,
): string | undefined {
  const [unplayed, held] = [withStatus(explored, 'unplayed').length, withStatus(scenarios, 'held').length];
  if (stop === 'interrupted') return 'the exploration was interrupted';
  if (unplayed > 0) return `${scenarioCount(unplayed)} could not be played`;
  if (!stop || runnerFailuresOf(record).length > 0) return 'the scenarios could not be played to their end';
  if (held === 0 && planned > 0)
    return stop === 'time'
      ? 'the time was up before the first scenario. Raise --minutes'
      : 'no scenario could be played';
  if (unfinished > 0) return `${scenarioCount(unfinished)} had not ended when the time was up. Raise --minutes`;
  return held * 2 < scenarios.length ? 'most scenarios needed something that this shop does not have' : undefined;
}
