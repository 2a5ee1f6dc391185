import { existsSync } from 'node:fs';
import { InputError } from '../../helpers/basics/errors';
import { OUTPUT } from '../../helpers/basics/paths';
import { quoted } from '../../helpers/files/suggest';
import { standinOf } from '../../helpers/provider/preflight';
import { indented, printable, section } from '../../helpers/reporting/console-text';
import { isEmptySelection } from '../../helpers/reporting/failure-class';
import { lockOutputs, reserveOutputs } from '../../helpers/reporting/outputs/lock';
import { wasRefused } from '../../helpers/reporting/run-outcome';
import type { RunRecord } from '../../helpers/reporting/run-record';
import { type RunnerArguments, readArguments } from '../../helpers/run/arguments';
import { settings } from '../../helpers/settings/settings';
import { publishMerged } from '../merge';
import { readShards } from '../merge/shards';
import { runPlaywright } from '../playwright';
import { runSuite } from '../run/suite';
import { areaName } from './coverage';
import { PAGE_FILE, storeSignoff, withdrawSignoff } from './files';
import { type Policy, readPolicy } from './policy';
import { checkSameSubject } from './same-subject';
import { EXIT_CODES, type Signoff, signOff } from './verdict';

interface Flags {
  rehearsal?: boolean;
  release?: string;
  policy?: string;
  merge?: boolean;
}

const REASONS_SHOWN = 8;
const BAD_INPUT = 2;

export default async function signoff(given: string[], flags: Flags): Promise<number> {
  const args = readArguments(given);
  checkArguments(args, flags);
  reserve(args, flags);
  // From here on, whatever stops this run must not leave the last one's verdict standing.
  const restore = withdrawSignoff();
  const { account } = settings();
  if (flags.rehearsal && !flags.merge && !(await standinOf(settings())))
    throw new InputError('--rehearsal is for the stand-in. Leave it out, or set CHECKOUT_TARGET=standin.');

  const shards = flags.merge ? readShards() : undefined;
  const shardsConfig = shards?.record.config;
  const config = args.config ?? (shardsConfig && existsSync(shardsConfig) ? shardsConfig : undefined);
  const catalogue = await listFlows({ ...args, config }, flags);
  if (!catalogue) return EXIT_CODES.inconclusive;
  const policy = readPolicy(flags.policy, catalogue.flows);
  const judge = (run: RunRecord): number => reportVerdict(run, catalogue, policy, flags);
  const judgeWithoutFlows = (detail: string): number =>
    judge({ ...catalogue, flows: [], errors: [{ failureClass: 'set-up', detail }] });

  if (flags.merge) {
    if (!shards) return judgeWithoutFlows(`Every shard is missing from ${OUTPUT.shards}.`);
    checkSameSubject(shards.record, catalogue, account !== undefined);
    shards.record.release ??= catalogue.release;
    await publishMerged(shards);
    return judge(shards.record);
  }
  const reporter = { module: 'cli/signoff/leave-out-reporter', options: { leaveOut: policy.leaveOut } };
  const { record, wasStopped, wasCutShort } = await runSuite(args, { reporter, release: flags.release });
  if (wasCutShort) return judgeWithoutFlows('The runner ended without a result.');
  if (!record) {
    restore();
    return BAD_INPUT;
  }
  const exitCode = judge({ ...record, wasInterrupted: record.wasInterrupted || wasStopped });
  if (record.wasNotStored && exitCode === EXIT_CODES.inconclusive) return BAD_INPUT;
  return !wasStopped && wasRefused(record) && !record.errors.some(isEmptySelection) ? BAD_INPUT : exitCode;
}

/** Takes the lock. A sign-off that is refused leaves the last verdict alone, but one that the disk stops withdraws it. */
function reserve(args: RunnerArguments, { merge }: Flags): void {
  try {
    if (merge) lockOutputs('merge');
    else reserveOutputs(args);
  } catch (error) {
    if (!(error instanceof InputError)) withdrawSignoff();
    throw error;
  }
}

function checkArguments(args: RunnerArguments, { merge, policy }: Flags): void {
  if (args.isLookOnly)
    throw new InputError('A sign-off has to run the flows. Use --list and --ui with the run command.');
  const missing = [args.config, policy].find((file) => file !== undefined && !existsSync(file));
  if (missing !== undefined) throw new InputError(`${missing} does not exist. Check the path.`);
  // A misspelt --release would go unnoticed, as --merge passes no arguments to Playwright.
  const [unused] = merge ? args.without('config', 'tsconfig') : [];
  if (unused !== undefined) console.error(`--merge runs nothing, so ${quoted(unused)} has no effect.`);
}

/** Lists the whole suite, so that a flow which a filter drops counts as missing. Returns undefined if interrupted. */
async function listFlows({ config, tsconfig }: RunnerArguments, { release }: Flags): Promise<RunRecord | undefined> {
  const args = Object.entries({ config, tsconfig }).flatMap(([name, value]) => (value ? `--${name}=${value}` : []));
  const { record, exitCode, wasCutShort, wasStopped } = await runPlaywright([...args, '--list'], {
    mode: 'catalogue',
    reporter: { module: 'cli/signoff/catalogue-reporter' },
    release,
  });
  if (wasCutShort) return undefined;
  if (record && wasStopped) {
    console.error('The sign-off was interrupted.');
    return undefined;
  }
  if (record?.errors.length === 0) return record;
  if (record) throw new InputError(record.errors.map(({ detail }) => detail).join('\n'));
  throw new InputError(
    exitCode === 0
      ? 'A sign-off needs a config that keeps the projects and reporters that defineCheckoutConfig makes.'
      : 'The flows could not be listed. See above.',
  );
}

function coverageText({ coverage, isReferenceShop }: Signoff): string {
  const lines = coverage.map((entry) => {
    const missing = entry.gaps.flatMap(({ notShown }) => notShown).join(', ');
    return `${areaName(entry)}: ${entry.shown.join(', ') || 'nothing'}.${missing && ` Not shown: ${missing}.`}`;
  });
  return section(`Shown on the ${isReferenceShop ? 'reference ' : ''}shop`, lines);
}

function reportVerdict(run: RunRecord, catalogue: RunRecord, policy: Policy, { rehearsal = false }: Flags): number {
  const today = new Date().toISOString().slice(0, 10);
  const result = signOff({ run, catalogue: catalogue.flows, policy, isRehearsal: rehearsal, today });
  storeSignoff(result, settings().scrubName);
  const lines = [result.scope, ...result.reasons.slice(0, REASONS_SHOWN)].map((line) => indented(line, 2));
  console.log(
    printable(
      [`\nVerdict: ${result.verdict}`, ...lines, coverageText(result), `The sign-off page is ${PAGE_FILE}.`].join('\n'),
    ),
  );
  return EXIT_CODES[result.verdict];
}
