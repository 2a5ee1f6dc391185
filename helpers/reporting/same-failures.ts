import type { FlowRecord } from './run-record';

/** What differs from flow to flow, whatever went wrong: payment ids, order keys, references, other keys and ports. */
const PER_FLOW =
  /\bpid\w{10}t\b|\b[A-Z\d]{32}\b|\b(order|shopper|subscription)-[\w-]{16}|\b[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\b|(?<=localhost|127\.0\.0\.1):\d+/g;

/** Flows that failed in the same way, in the order in which each way first stands. */
export function sameFailures(flows: FlowRecord[]): [FlowRecord, ...FlowRecord[]][] {
  const groups = new Map<string, [FlowRecord, ...FlowRecord[]]>();
  for (const flow of flows) {
    const way = [flow.status, flow.failureClass, flow.detail?.replace(PER_FLOW, '')].join('\n');
    const group = groups.get(way);
    if (group) group.push(flow);
    else groups.set(way, [flow]);
  }
  return [...groups.values()];
}
