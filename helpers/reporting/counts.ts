import type { FlowSubject, RunRecord } from './run-record';

type Counted = { status: string; subject?: FlowSubject };

const ALWAYS_COUNTED = ['passed', 'failed'];
const ALSO_COUNTED = ['flaky', 'inconclusive', 'waived'];

/** Names what a flow tested. Earlier releases did not record that. */
export const subjectName = (subject?: FlowSubject): string =>
  subject ? { shop: 'the shop', provider: 'the provider only' }[subject] : 'an unrecorded subject';

/** Formats counts such as "3 passed, 0 failed, 1 not run". */
export function countsText(flows: Counted[]): string {
  const statuses = [...ALWAYS_COUNTED, ...ALSO_COUNTED];
  const words = flows.map(({ status }) => (statuses.includes(status) ? status : 'not run'));
  return [...statuses, 'not run']
    .map((word) => ({ word, count: words.filter((other) => other === word).length }))
    .filter(({ word, count }) => count > 0 || ALWAYS_COUNTED.includes(word))
    .map(({ word, count }) => `${count} ${word}`)
    .join(', ');
}

/** Counts the flows on the shop apart from those that only call the provider, in the words that every output uses. */
export function countsBySubject({
  target,
  flows,
}: Pick<RunRecord, 'target'> & { flows: Counted[] }): [name: string, counts: string][] {
  const subjects: (FlowSubject | undefined)[] = [
    ...(flows.some(({ subject }) => subject) ? (['shop', 'provider'] as const) : []),
    ...(flows.some(({ subject }) => !subject) ? [undefined] : []),
  ];
  return subjects.map((subject) => {
    const own = flows.filter((flow) => flow.subject === subject);
    const isStandin = subject === 'provider' && target === 'standin';
    const counts = `${countsText(own)}${isStandin ? '. These test only the stand-in.' : ''}`;
    return [`On ${subjectName(subject)}`, own.length > 0 ? counts : 'no flows'];
  });
}
