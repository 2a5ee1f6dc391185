import { reserveOutputs } from '../../helpers/reporting/outputs/lock';
import { outcomeOf } from '../../helpers/reporting/run-outcome';
import { readArguments } from '../../helpers/run/arguments';
import { settings } from '../../helpers/settings/settings';
import { NO_RECORD, runPlaywright } from '../playwright';
import { runSuite } from './suite';

export default async function run(given: string[], { release }: { release?: string }): Promise<number> {
  const args = readArguments(given);
  settings();
  if (!args.isLookOnly) reserveOutputs(args);
  const { record, exitCode, wasCutShort } = await (args.isLookOnly
    ? runPlaywright(given, { mode: 'suite' })
    : runSuite(args, { release }));
  if (wasCutShort) return 3;
  if (record) {
    // The flag is the user's word that an empty selection is fine. It does not cover flows that were skipped.
    const isAllowedToBeEmpty = args.passesWithNoFlows && exitCode === 0 && record.flows.length === 0;
    const outcome = isAllowedToBeEmpty ? 0 : outcomeOf(record).exitCode;
    if (outcome !== 0 || exitCode === 0) return outcome;
    console.error('No flow failed, but a reporter that was added has failed the run.');
    return 1;
  }
  if (exitCode !== 0) return 2;
  if (args.isLookOnly) return 0;
  // Playwright also exits 0 if it has skipped every flow.
  console.error(NO_RECORD);
  return 3;
}
