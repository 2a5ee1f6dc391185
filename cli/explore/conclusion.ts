import type { Failure } from '../../helpers/basics/errors';
import { wasRefused } from '../../helpers/reporting/run-outcome';
import type { RunRecord } from '../../helpers/reporting/run-record';
import type { Exploration, ExploredScenario } from './exploration';
import type { PlayResult } from './messages';

export interface Conclusion {
  word: 'findings' | 'clean' | 'inconclusive';
  text: string;
  exitCode: 0 | 1 | 2 | 3;
}

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
export const scenarioCount = (count: number): string => counted(count, 'story', 'stories');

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
  return { word: 'clean', text: `no rule was broken in ${scenarioCount(judged(scenarios).length)}`, exitCode: 0 };
}

const judged = (scenarios: ExploredScenario[]): ExploredScenario[] => withStatus(scenarios, 'held', 'broken');

/** Counts the judged scenarios. The discovery's probes are mentioned only if a finding came from one. */
function sourcesOf({ explored, scenarios }: Exploration): string {
  const plain = judged(explored).filter(({ number }) => number === undefined);
  const { length } = judged(scenarios);
  if (!plain.some(({ finding }) => finding)) return scenarioCount(length);
  const ofPlain = counted(plain.length, 'plain story', 'plain stories');
  return length > 0 ? `${ofPlain} and ${counted(length, 'other')}` : ofPlain;
}

function whyInconclusive({ explored, scenarios, stop, planned }: Exploration, record: RunRecord): string | undefined {
  const [unplayed, held] = [withStatus(explored, 'unplayed').length, withStatus(scenarios, 'held').length];
  if (stop === 'interrupted') return 'the exploration was interrupted';
  if (unplayed > 0) return `${scenarioCount(unplayed)} could not be played`;
  if (!stop || runnerFailuresOf(record).length > 0) return 'the stories could not be played to their end';
  if (held === 0 && planned > 0)
    return stop === 'time' ? 'the time was up before the first story. Give more --minutes' : 'no story could be played';
  return held * 2 < scenarios.length ? 'most stories asked for what this shop does not have' : undefined;
}
