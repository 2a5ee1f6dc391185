import { resultText, rulesNeverChecked, runnerFailuresOf } from './conclusion';
import type { ExploredScenario } from './exploration';
import type { Finding } from './shrinker';
import { type Outcome, remarksIn } from './summary';
import { describeSteps, describeStop } from './words';

/** Returns the content of exploration.json: all that the summary has, and each scenario. */
export function dataOf(outcome: Outcome): object {
  const { exploration, record, pairs, conclusion } = outcome;
  const { budget, findings, explored, scenarios, discovery, stop, unfinished } = exploration;
  const { methods = [], actions = [], operations = [], hasControls } = discovery?.capabilities ?? {};
  const { notChecked, notes } = remarksIn(exploration);
  const withCount = ([text, stories]: [string, number]): object => ({ text, stories });
  const dataOfEach = (some: ExploredScenario[]): object[] => some.map((scenario) => storyOf(scenario, outcome));
  return {
    formatVersion: 1,
    seed: budget.seed,
    shard: budget.shard,
    shop: record.shop,
    target: record.target,
    result: conclusion.word,
    resultText: resultText(conclusion),
    exitCode: conclusion.exitCode,
    stoppedBy: stop,
    unfinished,
    rulesNeverChecked: rulesNeverChecked(exploration),
    notChecked: notChecked.map(withCount),
    notes: notes.map(withCount),
    methods: methods.map(({ word }) => word),
    actions,
    operations,
    hasControls,
    leftOut: discovery?.leftOut ?? [],
    errors: runnerFailuresOf(record),
    findings: findings.map((finding) => ({
      ...findingOf(finding, outcome),
      occurrences: exploration.occurrencesOf(finding),
      folded: exploration.foldedInto(finding).map((other) => findingOf(other, outcome)),
    })),
    pairs,
    plainStories: dataOfEach(explored.filter(({ number }) => number === undefined)),
    stories: dataOfEach(scenarios.toSorted((a, b) => (a.number ?? 0) - (b.number ?? 0))),
  };
}

function findingOf(finding: Finding, { table, files }: Outcome): object {
  const { steps, played, isShrunk, replays, repeats, unplayedReplays, occurrences } = finding;
  const what = { rule: played.rule, detail: played.detail, story: describeSteps(steps, table), steps: steps.length };
  return { ...what, isShrunk, replays, repeats, unplayedReplays, occurrences, ...files.get(finding) };
}

function storyOf(scenario: ExploredScenario, { table, files }: Outcome): object {
  const { number, steps, played, firstFailure } = scenario;
  const { status, durationMs, notChecked, notes } = played;
  return {
    number,
    story: describeSteps(steps, table),
    steps: steps.length,
    status,
    durationMs,
    failureClass: status === 'unplayed' ? played.failureClass : undefined,
    detail: 'detail' in played ? played.detail : undefined,
    failedAt: status === 'unplayed' ? describeStop(steps, played, table) : undefined,
    firstFailure: firstFailure?.detail,
    firstFailedAt: firstFailure && describeStop(steps, firstFailure, table),
    notChecked: notChecked.length > 0 ? notChecked : undefined,
    notes: notes.length > 0 ? notes : undefined,
    ...files.get(scenario),
  };
}
