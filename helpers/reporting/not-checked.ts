import { countEach } from '../basics/group-by';
import type { FlowRecord } from './run-record';

export const NOT_CHECKED = 'Rules not checked';

/** Each set of rules that went unchecked, with the reason and the number of flows. */
export const notCheckedIn = (flows: Pick<FlowRecord, 'notChecked'>[]): [text: string, flows: number][] =>
  countEach(flows.flatMap(({ notChecked = [] }) => notChecked));
