import path from 'node:path';
import type { TestCase, TestResult } from '@playwright/test/reporter';
import { runRequest } from '../run/request';
import { runnerOptions } from '../run/runner-state';
import { ANNOTATION } from './annotations';
import { flowIdOf, flowKeyOf, projectOf } from './flow-id';
import { journeyOf } from './journeys';
import { rerunCommand } from './rerun';
import { type FlowRecord, joinFailures } from './run-record';
import { failuresOf, gravestFirst } from './test-result';
import { TIMELINE } from './timeline';

const leftOutReasons = new WeakMap<TestCase, string>();

/** Records a skipped flow as left out on purpose. */
export function markLeftOut(flow: TestCase, reason: string): void {
  leftOutReasons.set(flow, reason);
}

/** Returns a flow's tags, without the config's, or the e-mail domains in its title that Playwright takes for tags. */
function ownTagsOf(flow: TestCase): string[] {
  const domains = flow.titlePath().flatMap((title) => title.match(/(?<=\w)@\S+\.\S+/g) ?? []);
  const others = [...runnerOptions.read().runTags, ...domains];
  return flow.tags.filter((tag) => !others.includes(tag));
}

export function flowRecordOf(flow: TestCase, config?: string, project = projectOf(flow)): FlowRecord {
  // With retries, the first failure describes the flow.
  const decisive =
    flow.results.find(({ status }) => status === 'failed' || status === 'timedOut') ?? flow.results.at(-1);
  const attachments = decisive?.attachments ?? [];
  const trace = attachments.find(({ name }) => name === 'trace')?.path;
  const isScenarioRun = runRequest.read().mode === 'scenario';
  return {
    id: flowIdOf(project, flowKeyOf(flow)),
    project,
    file: flow.titlePath()[2],
    title: flow.title,
    journey: journeyOf(ownTagsOf(flow)),
    ...outcomeOf(flow),
    rerun: rerunCommand(flow.title, project, config),
    payments: flow.results.flatMap(({ annotations }) =>
      annotations.flatMap(({ type, description }) => (type === ANNOTATION.payment && description) || []),
    ),
    hasReachedPayment: decisive?.annotations.some(({ type }) => type === ANNOTATION.reachedPayment) || undefined,
    notChecked: textsOf(decisive, ANNOTATION.notChecked),
    notes: textsOf(decisive, ANNOTATION.note),
    durationMs: flow.results.reduce((sum, { duration }) => sum + Math.max(0, duration), 0),
    timeline: isScenarioRun ? attachments.find(({ name }) => name === TIMELINE)?.body?.toString() : undefined,
    artifacts: trace && path.relative('.', path.dirname(trace)),
  };
}

function textsOf(result: TestResult | undefined, wanted: string): string[] | undefined {
  const texts = result?.annotations.flatMap(({ type, description }) => (type === wanted && description) || []);
  return texts?.length ? texts : undefined;
}

function outcomeOf(flow: TestCase): Pick<FlowRecord, 'status' | 'failureClass' | 'detail'> {
  const { results, annotations } = flow;
  const last = results.at(-1);
  const [first, ...others] = results.flatMap(failuresOf).sort(gravestFirst);
  if (first) return { status: last?.status === 'passed' ? 'flaky' : 'failed', ...joinFailures(first, others) };
  if (last?.status === 'passed') return { status: 'passed' };
  if (last?.status === 'interrupted') return { status: 'interrupted', detail: 'The run was stopped while it ran.' };
  if (leftOutReasons.has(flow)) return { status: 'left out', detail: leftOutReasons.get(flow) };
  const notes = [...(last?.annotations ?? []), ...annotations];
  const skip = notes.find(({ type }) => type === 'skip' || type === 'fixme');
  const notApplicable = notes.find(({ type }) => type === ANNOTATION.notApplicable);
  if (notApplicable) return { status: 'not applicable', detail: notApplicable.description };
  return {
    status: 'skipped',
    detail: skip ? (skip.description ?? 'Skipped without a reason.') : 'The run ended before it.',
  };
}
