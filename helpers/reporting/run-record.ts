import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { FAILURE_CLASSES, type Failure } from '../basics/errors';
import { countEach, groupBy } from '../basics/group-by';
import { violationSchema } from '../purchase/sides';
import { migratedId } from './flow-id';
import { orUndefined } from './or-undefined';
import { shownSchema } from './shown';
import { timelineEventSchema } from './timeline';

/** The gravest first. */
const FLOW_STATUSES = [
  'failed',
  'flaky',
  'inconclusive',
  'interrupted',
  'skipped',
  'left out',
  'not applicable',
  'passed',
] as const;

/** What an evidence page shows of one flow. */
const evidence = z.object({
  moments: z.array(timelineEventSchema),
  /** What the shop wrote to stdout and stderr. */
  printed: z.string(),
  browserProblems: z.string(),
  violation: violationSchema.optional(),
});

const flow = z.object({
  /** The same from night to night, and on every machine. */
  id: z.string(),
  project: z.string().optional(),
  /** Set if the projects differ in their browser. */
  browser: z.string().optional(),
  /** Its spec file. */
  file: z.string().optional(),
  title: z.string(),
  journey: z.string(),
  /** `shop` if it works the shop, else `provider`. Earlier releases recorded neither. */
  subject: z.enum(['shop', 'provider']).optional(),
  /** Set if it belongs to a project that sets up or cleans up for others. */
  isSetUp: z.literal(true).optional(),
  status: z.enum(FLOW_STATUSES),
  failureClass: z.enum(FAILURE_CLASSES).optional(),
  /** Why it failed, is inconclusive or did not run. */
  detail: z.string().optional(),
  /** Set if it was skipped because the run stopped early, and not because of anything about the flow. */
  stoppedEarly: z.literal(true).optional(),
  rerun: z.string(),
  payments: z.array(z.string()),
  /** Set if the shopper got as far as a payment in the browser. */
  hasReachedPayment: z.literal(true).optional(),
  /** Set if it waited, and the adapter has no `passTime`. */
  clockStoodStill: z.literal(true).optional(),
  /** The rules that could not be checked, each with why. */
  notChecked: z.array(z.string()).optional(),
  /** What the reader should know of how the flow was played, such as that the shop set its own price. */
  notes: z.array(z.string()).optional(),
  shown: shownSchema.optional(),
  durationMs: z.number(),
  timeline: z.string().optional(),
  /** Like `timeline`, set only by runs that collect evidence. */
  evidence: evidence.optional(),
  /** The folder with its trace and screenshots. */
  artifacts: z.string().optional(),
});

const run = z.object({
  formatVersion: z.literal(1),
  target: z.enum(['standin', 'sandbox']),
  host: z.string(),
  /** The first release recorded neither shop nor suite. */
  shop: z.string().optional(),
  isReferenceShop: z.boolean().optional(),
  /** Set if the projects differ in their shop, so that what one of them showed says nothing about another. */
  hasSeveralShops: z.boolean().optional(),
  /** The engine, channel and emulated device. Earlier releases recorded none. */
  browser: z.string().optional(),
  /** The flows that were selected, over all shards, and a digest of their ids and files. */
  suite: z.object({ flows: z.number(), digest: z.string() }).optional(),
  /** The config file, unless it is the one that a command finds by itself. */
  config: z.string().optional(),
  release: z.string().optional(),
  commit: z.string().optional(),
  hasUncommittedChanges: z.boolean().optional(),
  runId: z.string().optional(),
  shard: z.object({ current: z.number(), total: z.number() }).optional(),
  versions: z.record(z.string(), z.string()),
  startedAt: z.string(),
  finishedAt: z.string(),
  /** When each shard of a merged run started. The history recognises the run by these. */
  shardsStartedAt: z.array(z.string()).optional(),
  wasInterrupted: z.boolean(),
  /** Set only in the record that the command gets, if the output folders could not be written. */
  wasNotStored: z.boolean().optional(),
  failsOnFlaky: z.boolean().optional(),
  /** Snapshots were ignored or rewritten, so those assertions could not fail. */
  skipsSnapshots: z.boolean().optional(),
  /** Failures outside any flow. */
  errors: z.array(z.object({ failureClass: z.enum(FAILURE_CLASSES), detail: z.string() })),
  flows: z.array(flow),
});

export type Evidence = z.output<typeof evidence>;
export type FlowRecord = z.output<typeof flow>;
export type FlowSubject = NonNullable<FlowRecord['subject']>;
export type FlowStatus = FlowRecord['status'];
/** What one run did. Every summary and verdict is made from it. */
export type RunRecord = z.output<typeof run>;

export const RECORD_FILE = 'run.json';

/** Names the kind of a flow's problem, as each output shows it in brackets. */
export const problemLabelOf = ({ status, failureClass }: Pick<FlowRecord, 'status' | 'failureClass'>): string =>
  failureClass ?? status;

const ALSO = '\n\nAlso: ';

/** Joins a flow's failures into one, with the class of the gravest and the details of all. */
export function joinFailures(gravest: Failure, others: Failure[]): Failure {
  const more = others.filter(({ detail }) => detail !== gravest.detail);
  const details = new Set([gravest.detail, ...more.map(({ failureClass, detail }) => `[${failureClass}] ${detail}`)]);
  return { failureClass: gravest.failureClass, detail: [...details].join(ALSO) };
}

/** Shortens each failure in a joined detail separately, so that none is cut off entirely. */
export const shortenEach = (detail: string, shorten: (failure: string) => string): string =>
  detail.split(ALSO).map(shorten).join(ALSO.slice(1));

/** Reads a run's record. Returns undefined if the file is missing or damaged. */
export function readRecord(file: string): RunRecord | undefined {
  const record = orUndefined(() => run.parse(JSON.parse(readFileSync(file, 'utf8'))));
  if (!record || record.shop !== undefined) return record;
  return { ...record, flows: record.flows.map((entry) => ({ ...entry, id: migratedId(entry.id) })) };
}

/** Gathers the notes and unchecked rules of a flow's repeats, which may each have had their own. */
export function remarksOf(repeats: FlowRecord[]): Pick<FlowRecord, 'notes' | 'notChecked'> {
  const gathered = (field: 'notes' | 'notChecked'): string[] | undefined => {
    const texts = new Set(repeats.flatMap((repeat) => repeat[field] ?? []));
    return texts.size > 0 ? [...texts] : undefined;
  };
  return { notes: gathered('notes'), notChecked: gathered('notChecked') };
}

/** Merges the repeats of each flow. One that both passed and failed is flaky, and keeps its failure. */
export function byFlow(flows: FlowRecord[]): FlowRecord[] {
  const rank = ({ status }: FlowRecord): number => FLOW_STATUSES.indexOf(status);
  return [...groupBy(flows, ({ id }) => id).values()].map((entries) => {
    const worst = entries.reduce((a, b) => (rank(b) < rank(a) ? b : a));
    const isMixed = worst.status === 'failed' && entries.some(({ status }) => status === 'passed');
    const payments = entries.flatMap((entry) => entry.payments);
    return { ...worst, ...remarksOf(entries), status: isMixed ? 'flaky' : worst.status, payments };
  });
}

export const NOT_CHECKED = 'Rules not checked';

/** Counts the flows for each text that names unchecked rules and the reason. */
export const notCheckedIn = (flows: Pick<FlowRecord, 'notChecked'>[]): [text: string, flows: number][] =>
  countEach(flows.flatMap(({ notChecked = [] }) => notChecked));
