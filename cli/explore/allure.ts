import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { OUTPUT } from '../../helpers/basics/paths';
import { claim } from '../../helpers/files/own-files';
import { type AllurePage, allurePage } from '../../helpers/reporting/allure-report';
import { section } from '../../helpers/reporting/console-text';
import { ENVIRONMENT_FILE, ownAllureResults } from '../../helpers/reporting/outputs/results';
import { NOT_CHECKED } from '../../helpers/reporting/run-record';
import { subjectOf, targetName } from '../../helpers/reporting/subject';
import { scratchFolder } from '../../helpers/run/scratch';
import { settings } from '../../helpers/settings/settings';
import { rulesNeverChecked } from './conclusion';
import type { ExploredScenario } from './exploration';
import { shapeOf } from './generator/shape';
import type { PlayResult } from './messages';
import { ResultsFolder } from './results-folder';
import type { Finding } from './shrinker';
import { foldedText, type Outcome, rateOf, SECOND_TRY } from './summary';
import { describeSteps, describeStop, digestOf, harmOf } from './words';

const PREFIX = 'explore-';
const STATUS: Record<PlayResult['status'], string> = {
  held: 'passed',
  broken: 'failed',
  'passed over': 'skipped',
  unplayed: 'broken',
};

interface Entry {
  feature: string;
  name: string;
  /** The same from night to night. */
  id: string;
  status: string;
  message?: string;
  played?: PlayResult;
  attachments?: { name: string; content?: string; isHtml?: boolean }[];
}

/** Adds a result per finding and scenario to allure-results/, and builds a report of only these. */
export async function publishToAllure(outcome: Outcome, summary: string, shard?: string): Promise<AllurePage> {
  const { exploration, record } = outcome;
  const { word, text, limits = [] } = outcome.conclusion;
  const caveat = limits.length > 0 ? ', only partly checked' : '';
  const details = [
    section(NOT_CHECKED, rulesNeverChecked(exploration)),
    section('Left out', exploration.discovery?.leftOut),
  ];
  const whole: Entry = {
    feature: 'Exploration',
    name: `Seed ${exploration.budget.seed}${shard ? `, shard ${shard}` : ''}: ${text}${caveat}`,
    id: `exploration ${shard ?? ''}`,
    status: { findings: 'failed', clean: 'passed', 'partly checked': 'unknown', inconclusive: 'broken' }[word],
    message: {
      findings: `[shop] ${text}`,
      clean: undefined,
      'partly checked': [...limits, ...details.filter(Boolean)].join('\n'),
      inconclusive: `[set-up] ${text}`,
    }[word],
    attachments: [{ name: 'Summary', content: summary }],
  };
  const entries = [
    whole,
    ...exploration.findings.map((finding) => findingEntry(finding, outcome)),
    // A scenario that broke a rule is listed as its finding.
    ...exploration.explored.filter(({ finding }) => !finding).map((scenario) => scenarioEntry(scenario, outcome)),
  ];

  // The first release did not list its results as ours. Claim them, or the new list would mark them as a user's.
  claim(OUTPUT.allureResults, ownAllureResults(OUTPUT.allureResults));
  const shared = new ResultsFolder(OUTPUT.allureResults, shard, PREFIX);
  const files = Object.fromEntries(entries.flatMap((entry) => Object.entries(filesOf(entry, shared))));
  shared.write(files);

  const { Shop, Target, Commit } = subjectOf(record);
  const unchecked = rulesNeverChecked(exploration).join('; ');
  const facts = Object.entries({
    Shop,
    Target,
    Commit,
    Seed: String(exploration.budget.seed),
    ...(unchecked && { Unchecked: unchecked }),
  });
  const environment = facts.map(([name, value]) => `${name}=${value.replaceAll('\\', '\\\\')}\n`).join('');
  const alone = path.join(scratchFolder(), 'exploration');
  new ResultsFolder(alone, shard, PREFIX).write({ ...files, [ENVIRONMENT_FILE]: environment });
  return allurePage(`Exploration on ${targetName(record)}`, alone);
}

function findingEntry(finding: Finding, outcome: Outcome): Entry {
  const { table, files } = outcome;
  const { steps, played } = finding;
  const { scenario, evidence } = files.get(finding) ?? {};
  return {
    feature: 'Findings',
    name: `${harmOf(played.rule)}: ${describeSteps(steps, table)}`,
    id: `${played.rule} ${shapeOf(steps)}`,
    status: 'failed',
    message: `[shop] ${played.detail}\nRepeats:  ${rateOf(finding)}\n${foldedText(finding, outcome)}`.trimEnd(),
    played,
    attachments: [
      { name: 'Scenario', content: scenario && readFileSync(scenario, 'utf8') },
      { name: 'Evidence', content: evidence && readFileSync(evidence, 'utf8'), isHtml: true },
    ],
  };
}

function scenarioEntry({ number, steps, played, firstFailure }: ExploredScenario, { table }: Outcome): Entry {
  const failureClass = played.status === 'unplayed' ? `[${played.failureClass}] ` : '';
  const lines = [
    'detail' in played && failureClass + played.detail,
    section(NOT_CHECKED, played.notChecked),
    section('Notes', played.notes),
    firstFailure && section(SECOND_TRY, [`At: ${describeStop(steps, firstFailure, table)}`, firstFailure.detail]),
  ];
  return {
    feature: 'Explored scenarios',
    name: `${number ? `Scenario ${number}` : 'Plain scenario'}: ${describeSteps(steps, table)}`,
    id: `${number ? 'story' : 'scout'} ${JSON.stringify(steps)}`,
    status: STATUS[played.status],
    message: lines.filter(Boolean).join('\n') || undefined,
    played,
  };
}

function filesOf(entry: Entry, folder: ResultsFolder): Record<string, string> {
  const { feature, name, id, status, message, played, attachments = [] } = entry;
  const files: Record<string, string> = {};
  const attached = attachments.flatMap(({ name, content, isHtml }) => {
    if (content === undefined) return [];
    const source = folder.nameOf(randomUUID(), isHtml ? '-attachment.html' : '-attachment.txt');
    files[source] = content;
    return { name, type: isHtml ? 'text/html' : 'text/plain', source };
  });
  const { startedAt: start = Date.now(), durationMs = 0 } = played ?? {};
  const [uuid, key] = [randomUUID(), `explore ${digestOf(id, 32)}`];
  // Allure's page shows no message for these statuses.
  const lines = status === 'passed' || status === 'unknown' ? (message?.split('\n') ?? []) : [];
  const steps = lines.map((line) => ({ name: line.trim(), status: 'skipped' }));
  const result = {
    ...{ uuid, name: settings().scrubName(name), fullName: key, historyId: key, status, statusDetails: { message } },
    ...{ stage: 'finished', labels: [{ name: 'feature', value: feature }], steps, start, stop: start + durationMs },
    attachments: attached,
  };
  return { ...files, [folder.nameOf(uuid, '-result.json')]: JSON.stringify(result) };
}
