import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { shownPath } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import { claimFree, ownNames, removeOwn } from '../../helpers/files/own-files';
import { Checksums } from './checksums';

/** An exploration's files in one folder. Each name ends in the shard's, so that shards can share the folder. */
export class ResultsFolder {
  /** The last exploration's files that `clear` has left, because the user has changed them. */
  readonly kept: string[] = [];
  private isCleared = false;
  private readonly checksums?: Checksums;

  /** `prefix` separates these files from the harness's other files in Allure's results, which nobody edits. */
  constructor(
    private readonly folder: string,
    private readonly shard?: string,
    private readonly prefix = '',
  ) {
    this.checksums = prefix ? undefined : new Checksums(folder);
  }

  nameOf(base: string, ending: string): string {
    return `${this.prefix}${base}${this.shard ? `.${this.shard}` : ''}${ending}`;
  }

  /** Whether `clear` has files of the last exploration to remove. */
  get hasEarlierResults(): boolean {
    return !this.isCleared && this.earlierNames().length > 0;
  }

  /** Writes one file, and returns its path. If a user's file has the name, the time is added to it. */
  save(base: string, ending: string, content: string): string {
    this.clear();
    const isTaken = existsSync(path.join(this.folder, this.nameOf(base, ending)));
    const name = this.nameOf(isTaken ? `${base}-${Date.now()}` : base, ending);
    this.write({ [name]: content });
    return shownPath(path.join(this.folder, name));
  }

  /** Removes a file that `save` has written, unless the user has changed it since. */
  remove(file: string): void {
    const name = path.basename(file);
    if (this.checksums?.isUnchanged(name)) rmSync(path.join(this.folder, name), { force: true });
  }

  /** Replaces the last exploration's files with these. A name that a user's file has is skipped. */
  write(files: Record<string, string>): void {
    this.clear();
    for (const name of claimFree(this.folder, Object.keys(files))) {
      const content = files[name] ?? '';
      this.checksums?.add(name, content);
      writeAtomically(path.join(this.folder, name), content);
    }
  }

  /** Removes the last exploration's files, except those that the user has changed. */
  clear(): void {
    const { folder, checksums } = this;
    if (this.isCleared) return;
    this.isCleared = true;
    const earlier = this.earlierNames();
    const changed = earlier.filter((name) => checksums && !checksums.isUnchanged(name));
    const old = earlier.filter((name) => !changed.includes(name));
    this.kept.push(...changed.map((name) => shownPath(path.join(folder, name))));
    if (!this.shard && earlier.length === ownNames(folder).length) {
      removeOwn(folder, old);
      checksums?.clear();
    }
    // The lists of our files stay, as another shard may be adding to them.
    else for (const name of old) rmSync(path.join(folder, name), { recursive: true, force: true });
  }

  private earlierNames(): string[] {
    const { folder, shard, prefix } = this;
    const total = shard?.replace(/^\d+/, '');
    const isOfOtherShard = (name: string): boolean => {
      const itsShard = /\.(\d+-of-\d+)[.-]/.exec(name)?.[1];
      return itsShard !== undefined && itsShard !== shard && itsShard.replace(/^\d+/, '') === total;
    };
    return ownNames(folder).filter((name) => name.startsWith(prefix) && !isOfOtherShard(name));
  }
}
