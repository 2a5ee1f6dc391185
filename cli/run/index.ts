import { reserveOutputs } from '../../helpers/reporting/outputs/lock';
import { outcomeOf } from '../../helpers/reporting/run-outcome';
import { readArguments } from '../../helpers/run/arguments';
import { settings } from '../../helpers/settings/settings';
import { runPlaywright } from '../playwright';
import { runSuite } from './suite';

const NO_RECORD = 'There is no record or report: the config has to keep the reporters that defineCheckoutConfig makes.';

export default async function run(given: string[], { release }: { release?: string }): Promise<number> {
  const args = readArguments(given);
  settings();
  if (!args.isLookOnly) reserveOutputs(args);
  const { record, exitCode, wasCutShort } = await (args.isLookOnly
    ? runPlaywright(given, { mode: 'suite' })
    : runSuite(args, { release }));
  if (wasCutShort) return 3;
  if (record) {
    const isAllowedToBeEmpty = args.passesWithNoFlows && exitCode === 0 && record.flows.length === 0;
    const outcome = isAllowedToBeEmpty ? 0 : outcomeOf(record).exitCode;
    if (outcome !== 0 || exitCode === 0) return outcome;
    console.error('No flow failed, but a reporter that was added has failed the run.');
    return 1;
  }
  if (exitCode === 0 && !args.isLookOnly) console.error(NO_RECORD);
  return exitCode === 0 ? 0 : 2;
}
