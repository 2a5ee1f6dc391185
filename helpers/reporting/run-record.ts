import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { FAILURE_CLASSES, type Failure } from '../errors';

const FLOW_STATUSES = ['passed', 'failed', 'flaky', 'interrupted', 'skipped', 'left out', 'not applicable'] as const;

const flow = z.object({
  /** The same from night to night, and on every machine. */
  id: z.string(),
  title: z.string(),
  journey: z.string(),
  status: z.enum(FLOW_STATUSES),
  failureClass: z.enum(FAILURE_CLASSES).optional(),
  /** Why it failed or did not run. */
  detail: z.string().optional(),
  rerun: z.string(),
  payments: z.array(z.string()),
  /** Set if the shopper got as far as a payment in the browser. */
  hasReachedPayment: z.literal(true).optional(),
  durationMs: z.number(),
  timeline: z.string().optional(),
  /** The folder with its trace and screenshots. */
  artifacts: z.string().optional(),
});

const run = z.object({
  formatVersion: z.literal(1),
  target: z.enum(['standin', 'sandbox']),
  host: z.string(),
  release: z.string().optional(),
  commit: z.string().optional(),
  runId: z.string().optional(),
  shard: z.object({ current: z.number(), total: z.number() }).optional(),
  versions: z.record(z.string(), z.string()),
  startedAt: z.string(),
  finishedAt: z.string(),
  wasInterrupted: z.boolean(),
  /** Failures outside any flow. */
  errors: z.array(z.object({ failureClass: z.enum(FAILURE_CLASSES), detail: z.string() })),
  flows: z.array(flow),
});

export type FlowRecord = z.output<typeof flow>;
export type FlowStatus = FlowRecord['status'];
/** What one run did. Every summary and verdict is made from it. */
export type RunRecord = z.output<typeof run>;

export const RECORD_FILE = 'run.json';

const ALSO = '\n\nAlso: ';

/** A flow has one class, that of its gravest failure. Its detail lists the others too. */
export function joinFailures(gravest: Failure, others: Failure[]): Failure {
  const more = others.filter(({ detail }) => detail !== gravest.detail);
  const details = new Set([gravest.detail, ...more.map(({ failureClass, detail }) => `[${failureClass}] ${detail}`)]);
  return { failureClass: gravest.failureClass, detail: [...details].join(ALSO) };
}

/** A flow's detail with each of its failures shortened, so that none is lost. */
export const shortenEach = (detail: string, shorten: (failure: string) => string): string =>
  detail.split(ALSO).map(shorten).join(ALSO.slice(1));

/** Undefined if the run left none, or only half of one. */
export function readRecord(file: string): RunRecord | undefined {
  try {
    return run.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return undefined;
  }
}

/** Written aside and renamed, so that a reader never finds half a file. */
export function writeWhole(file: string, content: string | object): void {
  mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`);
  renameSync(draft, file);
}

/** One entry per flow. With repeats, one that both passed and failed is flaky, but the failure is kept. */
export function byFlow(flows: FlowRecord[]): FlowRecord[] {
  const rank: FlowStatus[] = ['failed', 'flaky', 'interrupted', 'skipped', 'left out', 'not applicable', 'passed'];
  const repeats = new Map<string, FlowRecord[]>();
  for (const entry of flows) repeats.set(entry.id, [...(repeats.get(entry.id) ?? []), entry]);
  return [...repeats.values()].map((entries) => {
    const worst = entries.reduce((a, b) => (rank.indexOf(b.status) < rank.indexOf(a.status) ? b : a));
    const isMixed = worst.status === 'failed' && entries.some(({ status }) => status === 'passed');
    return {
      ...worst,
      status: isMixed ? 'flaky' : worst.status,
      payments: entries.flatMap(({ payments }) => payments),
    };
  });
}
