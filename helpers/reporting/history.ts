import { existsSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { OUTPUT } from '../paths';
import { flowName } from './console-text';
import { byFlow, type FlowRecord, type RunRecord, writeWhole } from './run-record';

const KEPT_RESULTS = 10;
const historyShape = z.object({ formatVersion: z.literal(1), flows: z.record(z.string(), z.array(z.string())) });
/** Each flow's latest results, oldest first. */
type History = z.output<typeof historyShape>['flows'];

/** The two targets have a history each, so that a rehearsal never counts as last night. */
export const historyFile = ({ target }: RunRecord, name: string): string =>
  path.resolve(OUTPUT.history, `${target}-${name}`);

/** Adds a run to the history, and says what changed. Flows that did not run keep their last result. */
export function recordChanges(record: RunRecord): string {
  const file = historyFile(record, 'flows.json');
  const history = readHistory(file);
  const ran = byFlow(record.flows).filter(
    ({ status }) => status === 'passed' || status === 'failed' || status === 'flaky',
  );
  const before = ({ id }: FlowRecord): string[] => history?.[id] ?? [];
  const now = (flow: FlowRecord): string[] => [...before(flow), flow.status].slice(-KEPT_RESULTS);
  writeWhole(file, {
    formatVersion: 1,
    flows: { ...history, ...Object.fromEntries(ran.map((flow) => [flow.id, now(flow)])) },
  });
  if (!history) return 'There is no earlier run on this target to compare with.';

  const changes = Object.entries({
    'Newly failing': ran.filter((flow) => flow.status === 'failed' && before(flow).at(-1) !== 'failed'),
    Fixed: ran.filter((flow) => flow.status === 'passed' && before(flow).at(-1) === 'failed'),
    Flaky: ran.filter(
      (flow) => flow.status === 'flaky' || (before(flow).at(-1) !== flow.status && flips(now(flow)) >= 3),
    ),
  }).filter(([, flows]) => flows.length > 0);
  if (changes.length === 0) return 'Since the last run: nothing is newly failing, fixed or flaky.';
  const lines = changes.flatMap(([change, flows]) => flows.map((flow) => `  ${change}: ${flowName(flow)}`));
  return ['Since the last run:', ...lines].join('\n');
}

/** Breaking and being fixed are two changes. More than that is a pattern. */
const flips = (results: string[]): number => results.filter((result, i) => i > 0 && result !== results[i - 1]).length;

function readHistory(file: string): History | undefined {
  if (!existsSync(file)) return undefined;
  try {
    return historyShape.parse(JSON.parse(readFileSync(file, 'utf8'))).flows;
  } catch {
    renameSync(file, `${file}.unreadable`);
    console.error(
      `${path.relative('.', file)} is damaged or from a later release. It is kept with .unreadable added to its name.`,
    );
    return undefined;
  }
}
