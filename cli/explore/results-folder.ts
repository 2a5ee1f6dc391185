import { rmSync } from 'node:fs';
import path from 'node:path';
import { shownPath } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import { claimFree, ownNames, removeOwn } from '../../helpers/files/own-files';

/** An exploration's files in one folder. Each name ends in the shard's, so that shards can share the folder. */
export class ResultsFolder {
  private isCleared = false;

  /** `prefix` separates these files from the harness's other files in the folder. */
  constructor(
    private readonly folder: string,
    private readonly shard?: string,
    private readonly prefix = '',
  ) {}

  nameOf(base: string, ending: string): string {
    return `${this.prefix}${base}${this.shard ? `.${this.shard}` : ''}${ending}`;
  }

  /** Replaces the last exploration's files. Returns each new file's path, or undefined if a user's file has it. */
  write(files: Record<string, string>): (string | undefined)[] {
    this.clear();
    const free = new Set(claimFree(this.folder, Object.keys(files)));
    return Object.entries(files).map(([name, content]) => {
      if (!free.has(name)) return undefined;
      writeAtomically(path.join(this.folder, name), content);
      return shownPath(path.join(this.folder, name));
    });
  }

  clear(): void {
    const { folder, shard, prefix } = this;
    if (this.isCleared) return;
    this.isCleared = true;
    const total = shard?.replace(/^\d+/, '');
    const isOfOtherShard = (name: string): boolean => {
      const itsShard = /\.(\d+-of-\d+)[.-]/.exec(name)?.[1];
      return itsShard !== undefined && itsShard !== shard && itsShard.replace(/^\d+/, '') === total;
    };
    const own = ownNames(folder);
    const old = own.filter((name) => name.startsWith(prefix) && !isOfOtherShard(name));
    if (old.length === own.length && !shard) removeOwn(folder, old);
    // The list of our files stays, as another shard may be adding to it.
    else for (const name of old) rmSync(path.join(folder, name), { recursive: true, force: true });
  }
}
