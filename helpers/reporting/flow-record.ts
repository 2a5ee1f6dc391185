import path from 'node:path';
import type { TestCase, TestResult } from '@playwright/test/reporter';
import { runRequest } from '../run/request';
import { runnerOptions } from '../run/runner-state';
import { ANNOTATION } from './annotations';
import { flowIdOf, flowKeyOf, projectOf } from './flow-id';
import { flowSubjectOf } from './flow-subject';
import { journeyOf } from './journeys';
import { orUndefined } from './or-undefined';
import { rerunCommand } from './rerun';
import { type Evidence, type FlowRecord, joinFailures } from './run-record';
import { shownSchema } from './shown';
import { failuresOf, gravestFirst } from './test-result';
import { BROWSER_PROBLEMS, NO_PROBLEMS, TIMELINE, TIMELINE_EVENTS, VIOLATION } from './timeline';

const MAX_PRINTED = 20_000;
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
    subject: flowSubjectOf(flow, decisive),
    ...outcomeOf(flow),
    rerun: rerunCommand(flow.title, project, config),
    payments: flow.results.flatMap((result) => textsOf(result, ANNOTATION.payment) ?? []),
    hasReachedPayment: decisive?.annotations.some(({ type }) => type === ANNOTATION.reachedPayment) || undefined,
    clockStoodStill: decisive?.annotations.some(({ type }) => type === ANNOTATION.clockStoodStill) || undefined,
    notChecked: textsOf(decisive, ANNOTATION.notChecked),
    notes: textsOf(decisive, ANNOTATION.note),
    // If removing a secret has damaged the JSON, the flow counts as having shown nothing.
    shown: orUndefined(() => shownSchema.parse(JSON.parse(textsOf(decisive, ANNOTATION.shown)?.[0] ?? ''))),
    durationMs: flow.results.reduce((sum, { duration }) => sum + Math.max(0, duration), 0),
    timeline: isScenarioRun ? attachments.find(({ name }) => name === TIMELINE)?.body?.toString() : undefined,
    artifacts: trace && path.relative('.', path.dirname(trace)),
  };
}

function textsOf(result: TestResult | undefined, wanted: string): string[] | undefined {
  const texts = result?.annotations.flatMap(({ type, description }) => (type === wanted && description) || []);
  return texts?.length ? texts : undefined;
}

function outcomeOf(flow: TestCase): Pick<FlowRecord, 'status' | 'failureClass' | 'detail' | 'stoppedEarly'> {
  const { results, annotations } = flow;
  const last = results.at(-1);
  const [first, ...others] = results.flatMap(failuresOf).sort(gravestFirst);
  if (first) return { status: last?.status === 'passed' ? 'flaky' : 'failed', ...joinFailures(first, others) };
  const doubts = textsOf(last, ANNOTATION.inconclusive);
  if (doubts) return { status: 'inconclusive', detail: doubts.join('\n') };
  if (last?.status === 'passed') return { status: 'passed' };
  if (last?.status === 'interrupted') return { status: 'interrupted', detail: 'The run was stopped during this flow.' };
  if (leftOutReasons.has(flow)) return { status: 'left out', detail: leftOutReasons.get(flow) };
  const notes = [...(last?.annotations ?? []), ...annotations];
  const skip = notes.find(({ type }) => type === 'skip' || type === 'fixme');
  const notApplicable = notes.find(({ type }) => type === ANNOTATION.notApplicable);
  if (notApplicable) return { status: 'not applicable', detail: notApplicable.description };
  // Playwright gives no reason after --max-failures, or a failure in a dependency, a serial group or a beforeAll.
  if (!skip) return { status: 'skipped', detail: 'The run ended before this flow started.', stoppedEarly: true };
  // Otherwise the flow was skipped on purpose. A run accepts that, and a sign-off still requires the flow.
  const stoppedEarly = notes.some(({ type }) => type === ANNOTATION.stoppedEarly) || undefined;
  return { status: 'skipped', detail: skip.description ?? 'Skipped without a reason.', stoppedEarly };
}

/** Collects what an evidence page needs from a test result, whose secrets have been removed by now. */
export function evidenceIn(result: TestResult, alsoPrinted: string): Evidence {
  const { attachments, stdout, stderr } = result;
  const bodyOf = (wanted: string): string => attachments.find(({ name }) => name === wanted)?.body?.toString() ?? '';
  const printed = [alsoPrinted, stdout.join(''), stderr.join('')]
    .map((text) => text.trimEnd())
    .filter(Boolean)
    .join('\n');
  const { violation, detail } = JSON.parse(bodyOf(VIOLATION) || '{}');
  // The page shows a violation in place of the failure's text, so it must be all that went wrong.
  const isOnlyFailure = failuresOf(result).every((failure) => failure.detail === detail);
  return {
    moments: JSON.parse(bodyOf(TIMELINE_EVENTS) || '[]'),
    printed: printed.length > MAX_PRINTED ? `…${printed.slice(-MAX_PRINTED)}` : printed,
    browserProblems: bodyOf(BROWSER_PROBLEMS) === NO_PROBLEMS ? '' : bodyOf(BROWSER_PROBLEMS),
    violation: isOnlyFailure ? violation : undefined,
  };
}
