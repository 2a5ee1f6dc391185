import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../basics/write-atomically';
import { runRequest } from './request';
import { setupResult } from './runner-state';

/** A file through which the processes of one run share a fact. */
export class SharedFile {
  private bytesRead = 0;

  constructor(readonly path: string) {}

  get exists(): boolean {
    return existsSync(this.path);
  }

  read(): string {
    return readFileSync(this.path, 'utf8');
  }

  /** Returns undefined if the file does not exist, which another process may bring about at any moment. */
  readIfPresent(): string | undefined {
    try {
      return this.read();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  }

  write(content: string | object = ''): void {
    writeAtomically(this.path, content);
  }

  /** Creates the file, and returns false if it exists. Only one of several processes can succeed. */
  tryCreate(): boolean {
    try {
      writeFileSync(this.path, '', { flag: 'wx' });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    }
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }

  /** Appends a value as a line of JSON. */
  append(value: unknown): void {
    appendFileSync(this.path, `${JSON.stringify(value)}\n`);
  }

  /** Returns the values appended since the last call. A line that is still being written waits for the next call. */
  readAppended<Value>(): Value[] {
    if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) <= this.bytesRead) return [];
    const unread = readFileSync(this.path).subarray(this.bytesRead);
    const complete = unread.subarray(0, unread.lastIndexOf('\n') + 1);
    this.bytesRead += complete.length;
    const lines = complete.toString().split('\n').filter(Boolean);
    return lines.map((line) => JSON.parse(line));
  }
}

/** The run's record, for the command. The file is empty from when the runner has accepted its arguments and config. */
export function recordFile(): SharedFile | undefined {
  const { command } = runRequest.read();
  return command && new SharedFile(command.recordFile);
}

function inSharedFolder(name: string): SharedFile | undefined {
  const { sharedFolder } = setupResult.read();
  return sharedFolder ? new SharedFile(path.join(sharedFolder, name)) : undefined;
}

/** Exists while the sandbox is known to be down, and holds the reason. */
export const outageFile = (): SharedFile | undefined => inSharedFolder('outage');

/** The secrets that workers come across during the run. */
export const secretsFile = (): SharedFile | undefined => inSharedFolder('secrets');

/**
 * `workable` exists once a checkout has got past the adapter, and `probing` during a probe. `stopped` holds a reason.
 * `timeouts` logs the adapter's calls that ran out of time.
 */
export type ShopHealthFiles = Record<'workable' | 'probing' | 'stopped' | 'timeouts', SharedFile>;

export function shopHealthFiles(shop: string): ShopHealthFiles | undefined {
  const prefix = inSharedFolder(createHash('sha256').update(shop).digest('hex'))?.path;
  const file = (fact: string): SharedFile => new SharedFile(`${prefix}.${fact}`);
  if (!prefix) return undefined;
  return { workable: file('workable'), probing: file('probing'), stopped: file('stopped'), timeouts: file('timeouts') };
}
