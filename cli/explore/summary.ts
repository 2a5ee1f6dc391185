import { countEach, type Group, groupBy } from '../../helpers/basics/group-by';
import { commandLine } from '../../helpers/basics/paths';
import { RULES } from '../../helpers/purchase/rules';
import { indented, section } from '../../helpers/reporting/console-text';
import { shellWord } from '../../helpers/reporting/rerun';
import { NOT_CHECKED, notCheckedIn, type RunRecord } from '../../helpers/reporting/run-record';
import { targetName } from '../../helpers/reporting/subject';
import type { PaymentMethod } from '../../helpers/settings/methods';
import {
  type Conclusion,
  counted,
  resultText,
  rulesNeverChecked,
  runnerFailuresOf,
  scenarioCount,
  withStatus,
} from './conclusion';
import type { Exploration, ExploredScenario, StopReason } from './exploration';
import type { Pair, PairCoverage, Pairs } from './generator/coverage';
import { reasonOf } from './messages';
import type { Finding } from './shrinker';
import { describeSteps, describeStop, harmOf } from './words';

const MAX_REASONS = 5;
export const SECOND_TRY = 'Played only at the second try';
const NEVER_CHECKED = 'Rules that no scenario could check, and what each needs from the adapter';
const MAX_DETAIL_LINES = 8;

const STOPPED_EARLY: Partial<Record<StopReason, string>> = {
  'no more stories': 'The exploration ran out of distinct scenarios for this shop.',
  time: 'The exploration stopped at --minutes.',
  findings: 'The exploration stopped at --max-findings.',
  unplayable: 'The exploration stopped early, as too many scenarios could not be played.',
  interrupted: 'The exploration was interrupted.',
};

/** All that the outputs of an exploration are made from. */
export interface Outcome {
  exploration: Exploration;
  record: RunRecord;
  table: PaymentMethod[];
  pairs?: PairCoverage;
  conclusion: Conclusion;
  /** The files of each finding, and of one unplayable scenario per reason. */
  files: Map<Finding | ExploredScenario, { scenario: string; evidence?: string }>;
}

export function rateOf({ replays: tries, repeats, unplayedReplays }: Finding): string {
  const replays = tries - unplayedReplays;
  if (tries === 0) return 'Not played again, as the exploration was stopped.';
  if (replays === 0) return 'It could not be played again.';
  if (repeats === replays) return `It happened in each of ${counted(replays, 'replay')}.`;
  return `It does not always repeat: ${repeats} of ${replays} replays (${Math.round((100 * repeats) / replays)}%).`;
}

/** Counts the scenarios for each note, and for each text that names unchecked rules. */
export function remarksIn({ explored }: Exploration): Record<'notChecked' | 'notes', [text: string, count: number][]> {
  const played = withStatus(explored, 'held', 'broken').map((scenario) => scenario.played);
  return { notChecked: notCheckedIn(played), notes: countEach(played.flatMap(({ notes }) => [...new Set(notes)])) };
}

const firstLineOf = ({ played }: ExploredScenario): string => reasonOf(played);

/** Groups scenarios by reason, ignoring numbers. The largest groups and the shortest scenarios come first. */
export function byReason(scenarios: ExploredScenario[]): Group<ExploredScenario>[] {
  const shortestFirst = scenarios.toSorted((a, b) => a.steps.length - b.steps.length);
  const groups = groupBy(shortestFirst, (scenario) => firstLineOf(scenario).replace(/[\w-]*\d[\w-]*/g, '#'));
  return [...groups.values()].sort((a, b) => b.length - a.length).slice(0, MAX_REASONS);
}

export function summaryOf(outcome: Outcome): string {
  const { exploration, record, pairs, conclusion } = outcome;
  const { explored, findings, discovery, budget } = exploration;
  const passedOver = byReason(withStatus(explored, 'passed over'));
  const { notChecked, notes } = remarksIn(exploration);
  const parts = [
    explored.length > 0 && coveredText(exploration),
    pairs && pairsText('Events played in both sequences within one attempt', pairs.withinAttempt),
    pairs &&
      pairsText(
        "Events played in both sequences across two attempts, with the earlier attempt's event on the left",
        pairs.betweenAttempts,
      ),
    section('Left out', discovery?.leftOut),
    section(
      'Passed over',
      passedOver.map((group) => `${group.length} × ${firstLineOf(group[0])}`),
    ),
    section(SECOND_TRY, firstFailuresIn(outcome)),
    section('Notes', commonest(notes)),
    section(NOT_CHECKED, commonest(notChecked)),
    conclusion.word === 'partly checked' && section(NEVER_CHECKED, needsOf(rulesNeverChecked(exploration))),
    ...byReason(withStatus(explored, 'unplayed')).map((scenarios) => unplayedText(scenarios, outcome)),
    ...runnerFailuresOf(record).map(({ failureClass, detail }) => `[${failureClass}] ${detail}`),
    ...findings.map((finding, index) => findingText(finding, index + 1, outcome)),
    findings.length > 0 && 'Move a scenario file to flows/scenarios/ to keep it as a regression flow.',
    `Shop: ${record.shop || 'not known'}\nTarget: ${targetName(record)}\nSeed: ${budget.seed}\nResult: ${resultText(conclusion)}`,
  ];
  return parts.filter(Boolean).join('\n\n');
}

/** Lists each reason for a second try, with the shortest scenario that had it. */
function firstFailuresIn({ exploration, table }: Outcome): string[] {
  const firstPlays = exploration.explored.flatMap(({ steps, firstFailure }) =>
    firstFailure ? { steps, played: firstFailure } : [],
  );
  return byReason(firstPlays).map((group) => {
    const [first] = group;
    return `${group.length} × ${firstLineOf(first)}\n${indented(whereLines(first, table).join('\n'))}`;
  });
}

const whereLines = ({ steps, played }: ExploredScenario, table: PaymentMethod[]): string[] => [
  `Scenario: ${describeSteps(steps, table)}`,
  `At:       ${describeStop(steps, played, table)}`,
];

function commonest(counts: [text: string, count: number][]): string[] {
  const lines = counts.toSorted(([, a], [, b]) => b - a).map(([text, count]) => `${count} × ${text}`);
  const more = lines.length - MAX_REASONS;
  return more > 0 ? [...lines.slice(0, MAX_REASONS), `And ${more} more, in exploration.json.`] : lines;
}

function needsOf(names: string[]): string[] {
  const width = Math.max(...names.map(({ length }) => length));
  return RULES.filter(({ name }) => names.includes(name)).map(({ name, needs = '' }) =>
    `${name.padEnd(width)}  ${needs}`.trimEnd(),
  );
}

function coveredText({ explored, scenarios, discovery, stop }: Exploration): string {
  const { methods = [], actions = [], operations = [], hasControls = true } = discovery?.capabilities ?? {};
  const counts = {
    'broke no rule': withStatus(scenarios, 'held'),
    'broke a rule': withStatus(scenarios, 'broken'),
    'passed over': withStatus(scenarios, 'passed over'),
    'could not be played': withStatus(scenarios, 'unplayed'),
  };
  const shares = Object.entries(counts).flatMap(([name, { length }]) => (length > 0 ? `${length} ${name}` : []));
  const lines = [
    `${scenarioCount(scenarios.length)}${shares.length > 0 ? `: ${shares.join(', ')}` : ''}.`,
    `${explored.length - scenarios.length} plain scenarios were played first, to see what the shop supports.`,
    stop && STOPPED_EARLY[stop],
    `Methods: ${methods.map(({ word }) => word).join(', ') || 'none'}`,
    `Actions: ${actions.join(', ') || 'none'}`,
    `Staff:   ${operations.join(', ') || 'none'}`,
    !hasControls &&
      "Without the stand-in's controls, no settlement or notification was held back or repeated, and nothing expired.",
  ];
  return `Covered:\n${indented(lines.filter(Boolean).join('\n'), 2)}`;
}

function pairsText(heading: string, { bothOrders, notYet }: Pairs): string {
  const partnersOf = (first: string, pairs: Pair[]): string =>
    pairs.flatMap(([a, b]) => (a === first ? b : [])).join(', ');
  const firsts = [...new Set([...bothOrders, ...notYet].map(([first]) => first))];
  const width = Math.max(...firsts.map(({ length }) => length));
  const lines = firsts.map((first) => {
    const [seen, missing] = [partnersOf(first, bothOrders), partnersOf(first, notYet)];
    return `${first.padEnd(width)} with ${seen || 'none'}${missing && ` (not yet: ${missing})`}`;
  });
  return section(`${heading} (${bothOrders.length} of ${bothOrders.length + notYet.length} pairs)`, lines);
}

const replayLine = (file: string, { config }: RunRecord): string =>
  `Replay:   ${commandLine('repro')} ${shellWord(file)}${config ? ` --config=${shellWord(config)}` : ''}`;

function unplayedText([scenario, ...others]: Group<ExploredScenario>, outcome: Outcome): string | false {
  const { table, files, record } = outcome;
  if (scenario.played.status !== 'unplayed') return false;
  const { failureClass, detail } = scenario.played;
  const file = files.get(scenario)?.scenario;
  const lines = [
    ...detail.split('\n').filter(Boolean).slice(0, MAX_DETAIL_LINES),
    ...whereLines(scenario, table),
    file && replayLine(file, record),
  ];
  return `[${failureClass}] ${scenarioCount(others.length + 1)} could not be played, in two tries:\n${indented(lines.filter(Boolean).join('\n'))}`;
}

function findingText(finding: Finding, number: number, outcome: Outcome): string {
  const { steps, played, isShrunk } = finding;
  const { exploration, table, files, record } = outcome;
  const { scenario, evidence } = files.get(finding) ?? {};
  const lines = [
    played.detail,
    `Repeats:  ${rateOf(finding)}`,
    `Seen in:  ${scenarioCount(exploration.occurrencesOf(finding))}${isShrunk ? '' : '. It was not fully shortened, so some steps may be unnecessary.'}`,
    evidence && `Evidence: ${evidence}`,
    scenario && replayLine(scenario, record),
    foldedText(finding, outcome),
  ];
  return `Finding ${number}. ${harmOf(played.rule)}: ${describeSteps(steps, table)}\n${indented(lines.filter(Boolean).join('\n'))}`;
}

export function foldedText(finding: Finding, { exploration, table, files }: Outcome): string {
  const lines = exploration.foldedInto(finding).map((other) => {
    const file = files.get(other)?.scenario;
    return `${harmOf(other.played.rule)}: ${describeSteps(other.steps, table)}${file ? ` (${file})` : ''}`;
  });
  return section('Likely the same fault, so replay these too after the fix', lines);
}
