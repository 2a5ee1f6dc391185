import { flowName } from '../../helpers/reporting/console-text';
import { isBehaviour } from '../../helpers/reporting/failure-class';
import { selects } from '../../helpers/reporting/journeys';
import { hasRun, unworkedShopsIn } from '../../helpers/reporting/run-outcome';
import {
  byFlow,
  type FlowRecord,
  type FlowStatus,
  type FlowSubject,
  type RunRecord,
} from '../../helpers/reporting/run-record';
import { type Coverage, coverageOf } from './coverage';
import type { Policy } from './policy';

export type Verdict = 'go' | 'no-go' | 'inconclusive' | 'rehearsal';

export const EXIT_CODES: Record<Verdict, number> = { go: 0, rehearsal: 0, 'no-go': 1, inconclusive: 3 };

const ABSENT = 'It was filtered out, or its part of the run left no result.';

/** The fields of a run and of a flow that a sign-off leaves out or replaces. */
type RunOnly =
  | 'flows'
  | 'errors'
  | 'shard'
  | 'wasInterrupted'
  | 'wasNotStored'
  | 'skipsSnapshots'
  | 'failsOnFlaky'
  | 'shardsStartedAt';
type FlowOnly = 'status' | 'timeline' | 'evidence' | 'artifacts' | 'hasReachedPayment' | 'file' | 'stoppedEarly';

export type SignedFlow = Omit<FlowRecord, FlowOnly> & { status: FlowStatus | 'waived'; required: boolean };

/** The content of signoff.json. */
export interface Signoff extends Omit<RunRecord, RunOnly> {
  verdict: Verdict;
  reasons: string[];
  /** Which shop the verdict is about, in a sentence. */
  scope: string;
  /** What was shown on the shop, and what was not. */
  coverage: Coverage[];
  requireEveryRule?: boolean;
  leftOut: Policy['leaveOut'];
  waivers: (Policy['waive'][number] & { state: 'used' | 'not needed' | 'expired' })[];
  flows: SignedFlow[];
}

export interface SignoffInput {
  run: RunRecord;
  /** Every flow of the suite, whatever the run's filters were. */
  catalogue: FlowRecord[];
  policy: Policy;
  isRehearsal: boolean;
  /** As yyyy-mm-dd in UTC. A waiver has to hold when the verdict is given, however long ago the flows ran. */
  today: string;
}

export function signOff({ run, catalogue, policy, isRehearsal, today }: SignoffInput): Signoff {
  const { flows: ran, errors, shard, wasInterrupted, skipsSnapshots, ...facts } = run;
  const isCurrent = ({ until }: { until: string }): boolean => until >= today;
  const isLeftOut = (flow: FlowRecord): boolean => policy.leaveOut.some((rule) => selects(rule, flow));
  const absent = byFlow(catalogue)
    .filter(({ id }) => !ran.some((flow) => flow.id === id))
    .map((flow): FlowRecord => ({ ...flow, status: 'skipped', detail: ABSENT }));

  const flows = [...byFlow(ran), ...absent].map(
    ({ timeline: _, artifacts: __, hasReachedPayment: ___, file: ____, stoppedEarly: _____, ...flow }): SignedFlow => {
      const rule = policy.leaveOut.find((rule) => selects(rule, flow));
      if (rule) return { ...flow, status: 'left out', detail: rule.reason, required: false };
      // A shard may have run under another policy than the one that judges it.
      if (flow.status === 'left out') return { ...flow, status: 'skipped', required: true };
      const hasFailed = flow.status === 'failed' || flow.status === 'flaky';
      const isWaived = hasFailed && policy.waive.some((waiver) => selects(waiver, flow) && isCurrent(waiver));
      if (isWaived) return { ...flow, status: 'waived', required: false };
      return { ...flow, required: flow.status !== 'not applicable' };
    },
  );

  const required = flows.filter((flow) => flow.required);
  const failed = required.filter(({ status }) => status === 'failed');
  const broken = failed.filter(({ failureClass }) => isBehaviour(failureClass));
  const described = (flow: SignedFlow): string =>
    `${flowName(flow)} [${flow.failureClass}] ${flow.detail?.split('\n')[0]}`;
  const unproven = required.filter(({ status }) => status === 'skipped' || status === 'interrupted');
  const isPartial = shard !== undefined && shard.total > 1;
  const coverage = coverageOf(run, flows);
  const doubts = [
    ...errors.map(({ failureClass, detail }) => `[${failureClass}] ${detail}`),
    wasInterrupted && 'The run was interrupted.',
    skipsSnapshots && 'Snapshots were ignored or rewritten, so those checks could not fail. Run without that option.',
    isPartial && `This is shard ${shard.current} of ${shard.total}. Sign off on all of them with --merge.`,
    ...failed.filter((flow) => !broken.includes(flow)).map((flow) => `Not proven: ${described(flow)}`),
    ...required.filter(({ status }) => status === 'flaky').map((flow) => `Flaky: ${described(flow)}`),
    ...required
      .filter(({ status }) => status === 'inconclusive')
      .map((flow) => `Inconclusive: ${flowName(flow)}. ${flow.detail?.split('\n')[0]}`),
    unproven.length > 0 && `${unproven.length} of ${required.length} required flows did not run.`,
    unproven.some(({ id }) => absent.some((flow) => flow.id === id)) &&
      errors.length === 0 &&
      'Only the policy can leave a flow out. A test.only, or a filter in the config or on the command line, cannot.',
    !required.some((flow) => hasRun(flow) || flow.status === 'inconclusive') && 'No required flow ran.',
    ...(required.some(hasRun)
      ? unworkedShopsIn({ ...run, flows: [...ran, ...absent].filter((flow) => !isLeftOut(flow)) })
      : []),
    ...(policy.requireEveryRule ? uncheckedRulesIn(coverage) : []),
    run.target === 'standin' &&
      !isRehearsal &&
      'The target was the stand-in, which proves nothing about the sandbox. Use --rehearsal to practise.',
  ].filter((doubt) => typeof doubt === 'string');

  const reasons = [...broken.map((flow) => `Failed: ${described(flow)}`), ...doubts];
  const { formatVersion, failsOnFlaky: _, shardsStartedAt: __, wasNotStored: ___, ...rest } = facts;
  return {
    formatVersion,
    verdict: verdictFrom(run, broken, doubts),
    reasons: reasons.length > 0 ? reasons : [allPassed(run, required)],
    scope: scopeOf(run, flows),
    coverage,
    ...rest,
    requireEveryRule: policy.requireEveryRule,
    leftOut: policy.leaveOut,
    waivers: policy.waive.map((waiver) => {
      if (!isCurrent(waiver)) return { ...waiver, state: 'expired' };
      const isUsed = flows.some((flow) => flow.status === 'waived' && selects(waiver, flow));
      return { ...waiver, state: isUsed ? 'used' : 'not needed' };
    }),
    flows,
  };
}

function uncheckedRulesIn(coverage: Coverage[]): string[] {
  return coverage
    .filter(({ area }) => area === 'rules')
    .flatMap(({ project, gaps }) =>
      gaps.map(
        ({ notShown, closedBy }) =>
          `The policy requires every rule. Not checked${project ? ` in project ${project}` : ''}: ${notShown.join('; ')}. ${closedBy}`,
      ),
    );
}

function verdictFrom({ target }: RunRecord, broken: SignedFlow[], doubts: string[]): Verdict {
  if (broken.length > 0) return 'no-go';
  if (doubts.length > 0) return 'inconclusive';
  return target === 'standin' ? 'rehearsal' : 'go';
}

function allPassed({ target }: RunRecord, required: SignedFlow[]): string {
  const count = (wanted: FlowSubject | undefined): number =>
    required.filter(({ subject }) => subject === wanted).length;
  const isStandin = target === 'standin';
  const kinds = [
    `${count('shop')} on the shop`,
    `${count('provider')} that ${isStandin ? 'test only the stand-in' : 'only call the provider'}`,
    count(undefined) > 0 && `${count(undefined)} that an earlier version of checkout-harness did not record as either`,
  ];
  const apart = count(undefined) < required.length ? `: ${kinds.filter(Boolean).join(', and ')}` : '';
  const where = isStandin ? `the stand-in${apart}. This is no verdict on the sandbox` : `the sandbox${apart}`;
  return `All ${required.length} required flows passed first time on ${where}.`;
}

function scopeOf({ shop, isReferenceShop }: RunRecord, flows: SignedFlow[]): string {
  if (isReferenceShop) return "This ran on the harness's reference shop. It proves nothing about your own shop.";
  const mayHaveWorkedShop = flows.some(
    ({ subject, status, isSetUp }) =>
      subject !== 'provider' && !isSetUp && (hasRun({ status }) || status === 'waived' || status === 'inconclusive'),
  );
  if (shop && !mayHaveWorkedShop) return `No flow ran on ${shop}, so this proves nothing about it.`;
  return shop ? `This is about ${shop}.` : 'This run did not record its shop, so it may prove nothing about your own.';
}
