import { accessSync, constants } from 'node:fs';

/** Node's error for a file. `dest` is set by a copy or a rename, and by `writeAtomically`. */
type FileError = NodeJS.ErrnoException & { dest?: string };

/** The codes of a disk that takes no more data. Node gives these without a path if the file could be opened. */
const NO_SPACE = ['ENOSPC', 'EDQUOT', 'EFBIG'];

/** Words an error of the file system with its file and the fix. Returns undefined for any other error. */
export function diskProblemOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { code, path, dest }: FileError = error;
  if (code && NO_SPACE.includes(code))
    return `${dest ?? path ?? 'A file'} cannot be written (${code}). The disk is full: free some space, and run again.`;
  if (!code || !(path ?? dest)) return undefined;
  if (dest && path && isUnreadable(path)) return `${path} cannot be read (${code}). Check its permissions.`;
  return `${dest ?? path} cannot be used (${code}). Check that it can be written here.`;
}

/** Tells whether a copy failed on its source. Node names both files, whichever was at fault. */
function isUnreadable(file: string): boolean {
  try {
    accessSync(file, constants.R_OK);
    return false;
  } catch {
    return true;
  }
}
