import { countEach } from '../basics/group-by';
import type { FlowRecord } from './run-record';

export const NOT_CHECKED = 'Rules not checked';

/** Counts the flows for each text that names unchecked rules and the reason. */
export const notCheckedIn = (flows: Pick<FlowRecord, 'notChecked'>[]): [text: string, flows: number][] =>
  countEach(flows.flatMap(({ notChecked = [] }) => notChecked));
