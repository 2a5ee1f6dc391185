import { appendFileSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { isAsGenerated } from './scenario-file';
import { digestOf } from './words';

const LIST = '.checksums';

/** Tells the files that are as an exploration wrote them from those that the user has changed since. */
export class Checksums {
  private readonly list: string;

  constructor(private readonly folder: string) {
    this.list = path.join(folder, LIST);
  }

  /** Call it before writing the file. The list is only appended to, as shards share it. */
  add(name: string, content: string): void {
    appendFileSync(this.list, `${lineOf(name, content)}\n`);
  }

  isUnchanged(name: string): boolean {
    const file = path.join(this.folder, name);
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
    const lines = existsSync(this.list) ? readFileSync(this.list, 'utf8').split(/\r?\n/) : [];
    const known = lines.filter((line) => line.endsWith(` ${name}`));
    if (known.length > 0) return known.includes(lineOf(name, readFileSync(file, 'utf8')));
    // Earlier releases kept no checksums. Users edit only the scenario files, so those are compared with a regenerated copy.
    return !name.endsWith('.yaml') || isAsGenerated(file);
  }

  clear(): void {
    rmSync(this.list, { force: true });
  }
}

const lineOf = (name: string, content: string): string => `${digestOf(content, 64)}  ${name}`;
