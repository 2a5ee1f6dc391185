import type { Failure } from '../basics/errors';
import { groupBy } from '../basics/group-by';
import { isBehaviour } from './failure-class';
import type { FlowRecord, RunRecord } from './run-record';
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
    return { exitCode: 3, reason: `The run is inconclusive: it stopped early, and ${flowCount(missed)} did not run.` };
  if (flows.some(hasRun)) {
    // Another shard may run flows on the shop, so the merge decides that.
    const [reason] = (record.shard?.total ?? 1) > 1 ? [] : unworkedShopsIn(record);
    return reason ? { exitCode: 3, reason } : { exitCode: 0 };
  }
  if (isEmptyShard(record))
    return { exitCode: 0, reason: 'This shard has no flows: all of them are in the other shards.' };
  return { exitCode: 3, reason: `Nothing is proven: no flow ${flows.length > 0 ? 'could run' : 'was selected'}.` };
}

/** Groups the flows on the shop by their project if the projects differ in their shop, and else under undefined. */
export function flowsByShop<Flow extends Pick<FlowRecord, 'subject' | 'project' | 'isSetUp'>>(
  flows: Flow[],
  hasSeveralShops = false,
): Map<string | undefined, Flow[]> {
  const onShop = flows.filter(({ subject, isSetUp }) => subject === 'shop' && !isSetUp);
  return groupBy(onShop, ({ project }) => (hasSeveralShops ? project : undefined));
}

/** Returns a sentence for each shop that has flows in the run, of which none ran. */
export function unworkedShopsIn({ flows, hasSeveralShops }: Pick<RunRecord, 'flows' | 'hasSeveralShops'>): string[] {
  // A flow from an earlier release may have worked the shop.
  if (flows.some((flow) => !flow.subject && hasRun(flow))) return [];
  const selected = flows.filter(({ status }) => status !== 'left out');
  return [...flowsByShop(selected, hasSeveralShops)]
    .filter(([, own]) => !own.some((flow) => hasRun(flow) || flow.status === 'inconclusive'))
    .map(
      ([project, own]) =>
        `Nothing is proven about the shop${project ? ` of project ${project}` : ''}: it has ${flowCount(own.length)} in this run, and none ran.`,
    );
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
