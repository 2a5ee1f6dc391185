import { randomInt, randomUUID } from 'node:crypto';
import { readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { InputError } from '../../basics/errors';
import { OUTPUT } from '../../basics/paths';
import { writeAtomically } from '../../basics/write-atomically';
import { isSomeoneElses, namesIn } from '../../files/own-files';
import type { RunnerArguments } from '../../run/arguments';
import { isRunning } from '../../run/processes';
import { orUndefined } from '../or-undefined';

const LOCK = /^\.lock-[\da-f-]{36}$/;
const SHARD = /^\d+-of-\d+$/;
const HEARTBEAT_MS = 5000;
/** A lock without a heartbeat lapses. Its process may be on another machine, or its pid may have been reused. */
const STALE_MS = 60_000;
const TRIES = 4;

const holder = z.object({ scope: z.string(), pid: z.number().int().positive(), host: z.string() });
type Holder = z.output<typeof holder>;

/** Checks `--output` and takes the lock. None of the last run's files change. */
export function reserveOutputs({ output, shard }: RunnerArguments): void {
  if (output) checkOutputFolder(output);
  lockOutputs(shard ?? 'run');
}

/** Refuses a mistake such as `--output docs`, as Playwright would empty that folder. */
function checkOutputFolder(folder: string): void {
  const isFile = statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false;
  if (!isFile && !isSomeoneElses(folder)) return;
  const what = isFile ? 'is a file' : 'holds files that no run wrote';
  throw new InputError(`--output ${folder} ${what}. Name a new or empty folder.`);
}

/**
 * A scope is a command's name, alone or followed by a shard's. A shard of the suite is named by the shard alone.
 * A command excludes its own shards. A merge reads the suite's shards, and writes where a run does.
 */
const excludes = (a: string, b: string): boolean =>
  a === b || b.startsWith(`${a} `) || (a === 'merge' && (b === 'run' || SHARD.test(b)));

/** Locks these outputs against other runs until this process ends, however it ends. */
export function lockOutputs(scope: string): void {
  const file = path.resolve(OUTPUT.run, `.lock-${randomUUID()}`);
  // Write our lock, then look for others. Two processes that do so at once both back off, for a random time.
  for (let tries = 1; ; tries++) {
    writeLock(file, { scope, pid: process.pid, host: hostname() });
    const other = holders().find((found) => excludes(found.scope, scope) || excludes(scope, found.scope));
    if (!other) break;
    rmSync(file);
    if (tries === TRIES) throw new InputError(refusal(other));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, randomInt(5, 60));
  }
  setInterval(() => touch(file), HEARTBEAT_MS).unref();
  process.on('exit', () => rmSync(file, { force: true }));
}

function writeLock(file: string, content: Holder): void {
  try {
    writeAtomically(file, content);
  } catch (error) {
    // The lock's random name would tell the user nothing.
    throw Object.assign(error as Error, { path: undefined, dest: OUTPUT.run });
  }
}

function touch(file: string): void {
  if (statSync(file, { throwIfNoEntry: false })) utimesSync(file, new Date(), new Date());
}

/** Lists the other processes that hold a lock, and removes the locks of those that are gone. */
function holders(): Holder[] {
  return namesIn(OUTPUT.run)
    .filter((name) => LOCK.test(name))
    .flatMap((name) => {
      const file = path.join(OUTPUT.run, name);
      // A lock is written atomically, so one that cannot be read has just been released, or is not a run's.
      const found = orUndefined(() => liveHolderOf(file));
      if (!found) rmSync(file, { force: true });
      return found && !(found.pid === process.pid && found.host === hostname()) ? found : [];
    });
}

function liveHolderOf(file: string): Holder | undefined {
  const found = holder.parse(JSON.parse(readFileSync(file, 'utf8')));
  const isGone = found.host === hostname() && !isRunning(found.pid);
  return isGone || Date.now() - statSync(file).mtimeMs > STALE_MS ? undefined : found;
}

function refusal({ scope, pid, host }: Holder): string {
  const what = SHARD.test(scope) ? `Shard ${scope}` : `Another ${scope}`;
  const where = host === hostname() ? '' : ` on ${host}; if that was killed, its lock expires within a minute`;
  return `${what} is already running in this folder (process ${pid}${where}). Wait for it, or use another folder.`;
}
