import type { FlowRecord } from './run-record';

export const NOT_CHECKED = 'Rules not checked';

/** Each set of rules that went unchecked, with the reason and the number of flows. */
export function notCheckedIn(flows: Pick<FlowRecord, 'notChecked'>[]): [text: string, flows: number][] {
  const counts = new Map<string, number>();
  for (const text of flows.flatMap(({ notChecked = [] }) => notChecked)) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts];
}
