import path from 'node:path';
import { InputError } from '../helpers/errors';
import { OUTPUT } from '../helpers/paths';
import { printable, summaryText } from '../helpers/reporting/console-text';
import { RECORD_FILE, type RunRecord, writeWhole } from '../helpers/reporting/run-record';
import { mergeShards } from '../helpers/reporting/shards';
import { exitCodeOf, publish } from './suite';

export default function merge(): number {
  const record = mergeAndPublish();
  if (record) return exitCodeOf(record);
  throw new InputError(
    `${OUTPUT.shards} holds no finished shard. Run some with --shard=1/3, or copy their folders there.`,
  );
}

export function mergeAndPublish(): RunRecord | undefined {
  const record = mergeShards(OUTPUT.shards);
  if (!record) return undefined;
  writeWhole(path.join(OUTPUT.run, RECORD_FILE), record);
  console.log(printable(summaryText(record)));
  publish(record);
  return record;
}
