import path from 'node:path';
import type { TestCase } from '@playwright/test/reporter';
import { ANNOTATION } from './annotations';
import { failuresOf, gravestFirst } from './attempt';
import { journeyOf } from './journeys';
import { rerunCommand } from './rerun';
import { type FlowRecord, joinFailures } from './run-record';
import { TIMELINE } from './timeline';

export function flowRecordOf(flow: TestCase, withTimeline: boolean): FlowRecord {
  const [, project, file = '', ...titles] = flow.titlePath();
  const spec = file.replaceAll('\\', '/').replace(/\.(spec|test)\.[cm]?[jt]s$/, '');
  const telling =
    flow.results.find(({ status }) => status === 'failed' || status === 'timedOut') ?? flow.results.at(-1);
  const attachments = telling?.attachments ?? [];
  const trace = attachments.find(({ name }) => name === 'trace')?.path;
  return {
    id: [project, spec, ...titles].filter(Boolean).join(' › '),
    title: flow.title,
    journey: journeyOf(flow.tags),
    ...outcomeOf(flow),
    rerun: rerunCommand(flow),
    payments: flow.results.flatMap(({ annotations }) =>
      annotations.flatMap(({ type, description }) => (type === ANNOTATION.payment && description) || []),
    ),
    hasReachedPayment: telling?.annotations.some(({ type }) => type === ANNOTATION.reachedPayment) || undefined,
    durationMs: flow.results.reduce((sum, { duration }) => sum + Math.max(0, duration), 0),
    timeline: withTimeline ? attachments.find(({ name }) => name === TIMELINE)?.body?.toString() : undefined,
    artifacts: trace && path.relative('.', path.dirname(trace)),
  };
}

function outcomeOf({ results, annotations }: TestCase): Pick<FlowRecord, 'status' | 'failureClass' | 'detail'> {
  const last = results.at(-1);
  const [first, ...others] = results.flatMap(failuresOf).sort(gravestFirst);
  if (first) return { status: last?.status === 'passed' ? 'flaky' : 'failed', ...joinFailures(first, others) };
  if (last?.status === 'passed') return { status: 'passed' };
  if (last?.status === 'interrupted') return { status: 'interrupted', detail: 'The run was stopped while it ran.' };
  const note = (...types: string[]): { description?: string } | undefined =>
    [...(last?.annotations ?? []), ...annotations].find(({ type }) => types.includes(type));
  const [leftOut, notApplicable, skip] = [
    note(ANNOTATION.leftOut),
    note(ANNOTATION.notApplicable),
    note('skip', 'fixme'),
  ];
  if (leftOut) return { status: 'left out', detail: leftOut.description };
  if (notApplicable) return { status: 'not applicable', detail: notApplicable.description };
  return {
    status: 'skipped',
    detail: skip ? (skip.description ?? 'Skipped without a reason.') : 'The run ended before it.',
  };
}
