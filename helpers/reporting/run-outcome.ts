import type { Failure } from '../basics/errors';
import { isBehaviour } from './failure-class';
import type { RunRecord } from './run-record';
import { flowCount } from './subject';

export interface RunOutcome {
  exitCode: 0 | 1 | 2 | 3;
  /** Explains the exit code, if no flow or error does. */
  reason?: string;
}

export const hasRun = ({ status }: { status: string }): boolean =>
  status === 'passed' || status === 'failed' || status === 'flaky';

/** Decides a run's exit code. */
export function outcomeOf(record: RunRecord): RunOutcome {
  const { flows, errors } = record;
  // A full disk also fails flows, as set-up.
  if (record.wasNotStored && !flows.some(({ failureClass }) => isBehaviour(failureClass))) return { exitCode: 2 };
  if (flows.some(({ status }) => status === 'failed')) return { exitCode: 1 };
  if (record.failsOnFlaky && flows.some(({ status }) => status === 'flaky'))
    return { exitCode: 1, reason: 'This run is set to fail on a flaky flow.' };
  if (record.wasInterrupted) return { exitCode: 3, reason: 'The run was interrupted.' };
  if (wasRefused(record)) return { exitCode: 2 };
  if (errors.length > 0 || flows.some(({ status }) => status === 'inconclusive')) return { exitCode: 3 };
  const missed = flows.filter(({ status, stoppedEarly }) => stoppedEarly || status === 'interrupted').length;
  if (missed > 0)
    return { exitCode: 3, reason: `The run is inconclusive: it stopped early, without ${flowCount(missed)}.` };
  if (flows.some(hasRun)) return { exitCode: 0 };
  if (isEmptyShard(record)) return { exitCode: 0, reason: 'The other shards have all the flows.' };
  return { exitCode: 3, reason: `Nothing is proven: no flow ${flows.length > 0 ? 'could run' : 'was selected'}.` };
}

/** Checks whether bad settings or input stopped the run before its first flow. */
export const wasRefused = ({ flows, errors, shardsStartedAt }: RunRecord): boolean =>
  flows.length === 0 && !shardsStartedAt && errors.some(({ failureClass }) => failureClass === 'set-up');

export const isEmptyShard = ({ flows, errors, shard, suite }: RunRecord): boolean =>
  flows.length + errors.length === 0 && shard !== undefined && (suite?.flows ?? 0) > 0;

/** Lists what went wrong outside the flows. JUnit and Allure can show these only as tests of their own. */
export function runErrorsOf(record: RunRecord): Failure[] {
  const { exitCode, reason } = outcomeOf(record);
  return exitCode === 3 && reason ? [...record.errors, { failureClass: 'set-up', detail: reason }] : record.errors;
}
