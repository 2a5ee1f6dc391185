import type { Failure } from '../../helpers/basics/errors';
import { isBehaviour } from '../../helpers/reporting/failure-class';
import type { FlowRecord, RunRecord } from '../../helpers/reporting/run-record';
import { targetName } from '../../helpers/reporting/subject';

const STOOD_STILL = ', but no time passed in the shop, as its adapter has no passTime';

export interface Verdict {
  word: 'reproduced' | 'not reproduced' | 'inconclusive';
  /** `word`, followed by the target or the reason. */
  text: string;
  exitCode: number;
  /** The repeat to show: one that reproduced the problem, else one that did not pass, else the first. */
  flow?: FlowRecord;
  /** What broke, or why the scenario could not be played. */
  problem?: Partial<Failure>;
}

export function verdictOf(record: RunRecord): Verdict {
  const { flows, errors, wasInterrupted } = record;
  // A failure on the way to the Pay button may as well be the adapter's.
  const broken = flows.filter(({ failureClass, hasReachedPayment }) => isBehaviour(failureClass) && hasReachedPayment);
  const flow = broken[0] ?? flows.find(({ status }) => status !== 'passed') ?? flows[0];
  const problem = errors[0] ?? (flow?.detail ? flow : undefined);
  const where = `on ${targetName(record)}${flows.length > 1 ? `, ${broken.length} of ${flows.length} times` : ''}`;
  if (broken.length > 0) return { word: 'reproduced', text: `reproduced ${where}`, exitCode: 1, flow, problem };
  const havePassed = flows.length > 0 && flows.every(({ status }) => status === 'passed');
  if (havePassed && errors.length === 0 && !wasInterrupted)
    return {
      word: 'not reproduced',
      text: `not reproduced ${where}${flow?.clockStoodStill ? STOOD_STILL : ''}`,
      exitCode: 0,
      flow,
      problem,
    };

  if (flow?.status === 'inconclusive' && problem === flow)
    return {
      word: 'inconclusive',
      text: 'inconclusive: the scenario showed too little to judge',
      exitCode: 3,
      flow,
      problem,
    };
  const why = isBehaviour(problem?.failureClass)
    ? "the scenario did not reach a payment. Check the shop's adapter, and the screenshots"
    : 'the scenario could not be played to its end';
  const exitCode = problem?.failureClass === 'set-up' ? 2 : 3;
  return { word: 'inconclusive', text: `inconclusive: ${why}`, exitCode, flow, problem };
}
