import path from 'node:path';
import { COMPLAINTS } from './complaint-shops';
import { DEFECTS } from './defects';
import { compiled, ROOT } from './project';

/** The names of the cases that e2e/ plays. corpus/ plays all others. */
export const SAMPLE = { complaint: 'mails on each notification', defect: 'the amount is one cent off' };

const complaints = Object.entries(COMPLAINTS).map(([fault, [scenario, , message]]) => ({
  fault,
  message,
  file: path.join(ROOT, 'examples/complaints', `${scenario}.yaml`),
  shops: `${compiled('tests/support/complaint-shops')}.COMPLAINTS[${JSON.stringify(fault)}]`,
}));

/** Each complaint's scenario on the shop with that fault. */
export const FAULTY_SHOP_CASES = complaints.map(({ fault, message, file, shops }) => ({
  name: fault,
  message,
  file,
  server: `${shops}[1]`,
  isFaulty: true,
}));

/** Each complaint's scenario on a sound shop. Several faults can share a scenario, which is then played once. */
export const SOUND_SHOP_CASES = complaints
  .filter(({ file }, index) => complaints.findIndex((other) => other.file === file) === index)
  .map(({ fault, file, shops }) => ({ name: path.basename(file), fault, file, server: `${shops}[3]` }));

/** Each provider defect with the flow that has to catch it. */
export const DEFECT_CASES = DEFECTS.map(([name, play, title, failureClass, message]) => ({
  name,
  play,
  titles: [title],
  failureClass,
  message,
  isFaulty: true,
  hasNoScenario: true,
}));
