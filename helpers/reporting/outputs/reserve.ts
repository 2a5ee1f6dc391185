import { statSync } from 'node:fs';
import { InputError } from '../../basics/errors';
import { isSomeoneElses } from '../../files/own-files';
import type { RunnerArguments } from '../../run/arguments';
import { lockOutputs } from './lock';

/** Comes before the flows, and changes none of the last run's files. */
export function reserveOutputs({ output, shard }: RunnerArguments): void {
  if (output) checkOutputFolder(output);
  lockOutputs(shard ?? 'run');
}

/** `--output docs` is a slip, and Playwright would empty that folder. */
function checkOutputFolder(folder: string): void {
  const isFile = statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false;
  if (!isFile && !isSomeoneElses(folder)) return;
  const what = isFile ? 'is a file' : 'holds files that no run wrote';
  throw new InputError(`--output ${folder} ${what}. Name a new or empty folder.`);
}
