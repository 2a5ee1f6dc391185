import { InputError } from '../../helpers/basics/errors';
import { OUTPUT } from '../../helpers/basics/paths';
import { printable, summaryText } from '../../helpers/reporting/console-text';
import { lockOutputs } from '../../helpers/reporting/outputs/lock';
import { outcomeOf } from '../../helpers/reporting/run-outcome';
import { publish } from '../run/suite';
import { readShards, type Shards, storeMerged } from './shards';

export default async function merge(): Promise<number> {
  lockOutputs('merge');
  const shards = readShards();
  const advice = 'Run the shards first, as with --shard=1/3, or copy their folders there.';
  if (!shards) throw new InputError(`${OUTPUT.shards} holds no finished shard. ${advice}`);
  await publishMerged(shards);
  return outcomeOf(shards.record).exitCode;
}

export async function publishMerged(shards: Shards): Promise<void> {
  storeMerged(shards);
  console.log(printable(summaryText(shards.record)));
  await publish(shards.record);
}
