import { groupBy } from '../../helpers/basics/group-by';
import { flowName, notesIn, printable } from '../../helpers/reporting/console-text';
import { countsBySubject, subjectName } from '../../helpers/reporting/counts';
import { journeyName } from '../../helpers/reporting/journeys';
import { NOT_CHECKED, notCheckedIn, shortenEach } from '../../helpers/reporting/run-record';
import { subjectOf } from '../../helpers/reporting/subject';
import { isLoopback } from '../../helpers/settings/hosts';
import { areaName } from './coverage';
import type { SignedFlow, Signoff } from './verdict';

const COLUMNS: Record<string, SignedFlow['status'][]> = {
  Passed: ['passed'],
  Failed: ['failed'],
  Flaky: ['flaky'],
  Inconclusive: ['inconclusive'],
  Waived: ['waived'],
  'Required, not run': ['skipped', 'interrupted'],
  'Not required': ['left out', 'not applicable'],
};
const MAX_REASONS = 15;

/** Escapes text as one line of Markdown, so that it cannot become markup, a link, a mention or a table cell. */
export const escapeMarkdown = (text: string): string =>
  printable(text)
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/&/g, '&amp;')
    .replace(/</g, '&lt;')
    .replace(/>/g, '&gt;')
    .replace(/[\\`*_[\]|~$!]|^[#+=-]|(?<=^\d+)[.)](?= |$)/g, '\\$&')
    .replace(/@|#(?=\d)|:(?=\/\/|[a-z]\w*:)|(?<=www)\./gi, '$&\u200b');

const table = (header: string[], rows: string[][]): string =>
  [header, header.map(() => '---'), ...rows.map((row) => row.map(escapeMarkdown))]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');

const section = (heading: string, header: string[], rows: string[][]): string | undefined =>
  rows.length > 0 ? `## ${heading}\n\n${table(header, rows)}` : undefined;

const collapsedSection = (summary: string, header: string[], rows: string[][]): string | undefined =>
  rows.length > 0 ? `<details><summary>${summary}</summary>\n\n${table(header, rows)}\n\n</details>` : undefined;

/** Renders a row per area, and a further one for each gap beyond its first. */
function coverageTable({ coverage, isReferenceShop }: Signoff): string {
  const rows = coverage.flatMap((entry) => {
    const [first = ['', ''], ...more] = entry.gaps.map(({ notShown, closedBy }) => [notShown.join(', '), closedBy]);
    return [[areaName(entry), entry.shown.join(', ') || 'nothing', ...first], ...more.map((gap) => ['', '', ...gap])];
  });
  const ownShop = isReferenceShop
    ? [['Your shop', '', 'everything', 'Pass your adapter to defineCheckoutConfig({ shop }).']]
    : [];
  const shown = `Shown on the ${isReferenceShop ? 'reference ' : ''}shop`;
  return table(['Area', shown, 'Not shown', 'To close the gap'], [...ownShop, ...rows]);
}

/** Counts each journey's flows on the shop, and then those that only call the provider. */
function journeyRowsOf({ flows, target }: Signoff): string[][] {
  return (['shop', 'provider', undefined] as const).flatMap((subject) => {
    const tested = subject === 'provider' && target === 'standin' ? 'the stand-in only' : subjectName(subject);
    const journeys = groupBy(
      flows.filter((flow) => flow.subject === subject),
      ({ journey }) => journey,
    );
    return [...journeys].map(([journey, own]) => [
      journeyName(journey),
      tested,
      ...Object.values(COLUMNS).map((statuses) =>
        String(own.filter(({ status }) => statuses.includes(status)).length || ''),
      ),
    ]);
  });
}

export function signoffPage(signoff: Signoff): string {
  const { verdict, reasons, flows, host } = signoff;
  const isLocal = signoff.target === 'sandbox' && isLoopback(new URL(`http://${host}`));
  const subject = subjectOf(signoff);
  if (isLocal) subject.Target += ", a loopback address and not the provider's own";
  const versions = Object.entries(signoff.versions).map((version) => version.join(' '));
  const times = [signoff.startedAt, signoff.finishedAt].map((time) => time.slice(0, 19).replace('T', ' '));
  const more = reasons.length - MAX_REASONS;
  const shownReasons = more > 0 ? [...reasons.slice(0, MAX_REASONS), `And ${more} more.`] : reasons;
  const having = (...statuses: SignedFlow['status'][]): SignedFlow[] =>
    flows.filter(({ status }) => statuses.includes(status));
  const notRun = having('skipped', 'interrupted', 'left out', 'not applicable');
  const paid = flows.filter(({ payments }) => payments.length > 0);

  const runRows = [
    ...Object.entries(subject),
    ...countsBySubject(signoff),
    ['Versions', versions.join(', ')],
    ['Time (UTC)', times.join(' to ')],
  ];
  const failureRows = having('failed', 'flaky', 'inconclusive', 'waived').map((flow) => [
    `${flowName(flow)} (${flow.status})`,
    flow.failureClass ?? '',
    shortenEach(flow.detail ?? '', (detail) => detail.slice(0, 500)),
    flow.rerun,
  ]);
  const notCheckedRows = notCheckedIn(flows).map(([text, count]) => [text, String(count)]);
  const policyRows = [
    ...(signoff.requireEveryRule ? [['Required', 'Every rule is checked', '']] : []),
    ...signoff.leftOut.map(({ journey, flow, reason }) => ['Left out', flow ?? journeyName(journey ?? ''), reason]),
    ...signoff.waivers.map(({ flow, reason, until, state }) => [`Waived until ${until} (${state})`, flow, reason]),
  ];
  const notRunRows = notRun.map((flow) => [flowName(flow), flow.required ? 'yes' : 'no', flow.detail ?? '']);
  const paymentRows = paid.map((flow) => [flowName(flow), flow.payments.join(', ')]);

  const parts = [
    `# Checkout sign-off: ${verdict.toUpperCase()}`,
    `**${escapeMarkdown(signoff.scope)}**`,
    coverageTable(signoff),
    shownReasons.map((reason) => `- ${escapeMarkdown(reason)}`).join('\n'),
    table(['Run', ''], runRows),
    section('Journeys', ['Journey', 'Tested', ...Object.keys(COLUMNS)], journeyRowsOf(signoff)),
    section('Failures', ['Flow', 'Class', 'What happened', 'Rerun'], failureRows),
    section(NOT_CHECKED, ['Rules, and why', 'Flows'], notCheckedRows),
    section('Notes', ['Note', 'Flows'], notesIn(flows)),
    section('Policy', ['Rule', 'For', 'Reason'], policyRows),
    '## Details',
    collapsedSection(`Flows that did not run (${notRun.length})`, ['Flow', 'Required', 'Why'], notRunRows) ??
      'Every flow ran.',
    collapsedSection('Payment ids, for the back office', ['Flow', 'Payments'], paymentRows),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
