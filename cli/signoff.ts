import { rmSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../helpers/errors';
import { modulePath, OUTPUT } from '../helpers/paths';
import { standinOf } from '../helpers/provider/preflight';
import { indented, printable } from '../helpers/reporting/console-text';
import { emptyRecord } from '../helpers/reporting/run-facts';
import { type RunRecord, writeWhole } from '../helpers/reporting/run-record';
import { settings } from '../helpers/settings/settings';
import { signoffPage } from '../helpers/signoff/page';
import { readPolicy } from '../helpers/signoff/policy';
import { EXIT_CODES, signOff } from '../helpers/signoff/verdict';
import { mergeAndPublish } from './merge';
import { configArguments, runPlaywright } from './playwright';
import { isLookOnly, runSuite, wasRefused } from './suite';

interface Flags {
  rehearsal?: boolean;
  release?: string;
  policy?: string;
  merge?: boolean;
}

const [JSON_FILE, PAGE_FILE] = [path.join(OUTPUT.signoff, 'signoff.json'), path.join(OUTPUT.signoff, 'signoff.md')];
const REASONS_SHOWN = 8;

export default async function signoff(args: string[], flags: Flags): Promise<number> {
  // First of all: whatever stops this run must not leave the last one's verdict standing.
  for (const file of [JSON_FILE, PAGE_FILE]) rmSync(file, { force: true });
  if (isLookOnly(args))
    throw new InputError('A sign-off has to run the flows. Use --list and --ui with the run command.');
  const { scrub } = settings();
  if (flags.rehearsal && !flags.merge && !(await standinOf(settings()))) {
    throw new InputError('--rehearsal is for the stand-in. Leave it out, or set CHECKOUT_TARGET=standin.');
  }
  const nothing = (detail: string): RunRecord => ({
    ...emptyRecord(settings()),
    errors: [{ failureClass: 'set-up', detail }],
  });

  const catalogue = await listFlows(configArguments(args));
  if (!catalogue) return EXIT_CODES.inconclusive;
  const policy = readPolicy(flags.policy, catalogue.flows);
  let run: RunRecord;
  let isBadInput = false;
  if (flags.merge) run = mergeAndPublish() ?? nothing(`Every shard is missing from ${OUTPUT.shards}.`);
  else {
    const { record, exitCode, wasStopped } = await runSuite(args, policy.leaveOut);
    run = record ?? nothing('The runner ended without a result.');
    const isEmptySelection = run.errors.some(({ detail }) => detail.startsWith('No tests found'));
    isBadInput = !wasStopped && (record ? wasRefused(record) && !isEmptySelection : exitCode !== null);
  }

  const release = flags.release === undefined ? run.release : scrub(flags.release);
  const result = signOff({
    run: { ...run, release },
    catalogue: catalogue.flows,
    policy,
    isRehearsal: flags.rehearsal ?? false,
  });
  writeWhole(PAGE_FILE, signoffPage(result));
  writeWhole(JSON_FILE, result);
  const reasons = result.reasons.slice(0, REASONS_SHOWN).map((reason) => indented(reason, 2));
  console.log(printable([`\nVerdict: ${result.verdict}`, ...reasons, `The page is ${PAGE_FILE}.`].join('\n')));
  return isBadInput ? 2 : EXIT_CODES[result.verdict];
}

/** The whole suite, so that a flow that a filter drops is still missed. Undefined if the user stopped it. */
async function listFlows(config: string[]): Promise<RunRecord | undefined> {
  const recordFile = path.resolve(OUTPUT.run, `catalogue-${process.pid}.json`);
  const reporter = `--reporter=${modulePath('helpers/reporting/run-reporter')}`;
  const { record, wasStopped } = await runPlaywright([...config, '--list', reporter], { recordFile, quiet: true });
  rmSync(recordFile, { force: true });
  if (wasStopped) return undefined;
  if (record?.errors.length === 0) return record;
  throw new InputError(
    record?.errors.map(({ detail }) => detail).join('\n') ?? 'The flows could not be listed. See above.',
  );
}
