import { flowName } from '../console-text';
import type { FlowRecord } from '../run-record';

const MAX_RESULTS = 10;

/** Each flow's latest results, oldest first. */
export type Results = Record<string, string[]>;

export const withResults = (earlier: string[] = [], ...later: string[]): string[] =>
  [...earlier, ...later].slice(-MAX_RESULTS);

/** Describes which flows are newly failing, fixed or flaky. */
export function changesText(ran: FlowRecord[], before: Results): string {
  if (Object.values(before).every(({ length }) => length === 0))
    return 'There is no earlier run of this shop on this target, in this browser, to compare with.';
  const last = ({ id }: FlowRecord): string | undefined => before[id]?.at(-1);
  const keepsChanging = (flow: FlowRecord): boolean =>
    last(flow) !== flow.status && flips(withResults(before[flow.id], flow.status)) >= 3;
  const lines = Object.entries({
    'Newly failing': ran.filter((flow) => flow.status === 'failed' && last(flow) !== 'failed'),
    Fixed: ran.filter((flow) => flow.status === 'passed' && last(flow) === 'failed'),
    Flaky: ran.filter((flow) => flow.status === 'flaky' || keepsChanging(flow)),
  }).flatMap(([change, flows]) => flows.map((flow) => `  ${change}: ${flowName(flow)}`));
  if (lines.length === 0) return 'Since the last run: nothing is newly failing, fixed or flaky.';
  return ['Since the last run:', ...lines].join('\n');
}

/** Counts changes of status. Breaking and being fixed make two, so three or more suggest a flaky flow. */
const flips = (results: string[]): number => results.filter((result, i) => i > 0 && result !== results[i - 1]).length;
