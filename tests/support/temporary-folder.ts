import { accessSync, constants, mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const MEMORY = '/dev/shm';
const NEEDED_BYTES = 4e9;
const PREFIX = 'checkout-tests-';

/**
 * Gives the tests a temporary folder of their own, and returns the function that removes it. It is in memory where
 * possible, since Allure flushes each attachment to the disk, and Chromium keeps its shared memory in that folder.
 */
export default function useTemporaryFolder() {
  const folder = folderInMemory() ?? mkdtempSync(path.join(tmpdir(), PREFIX));
  process.env[process.platform === 'win32' ? 'TEMP' : 'TMPDIR'] = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}

function folderInMemory() {
  let folder: string | undefined;
  try {
    const { bavail, bsize } = statfsSync(MEMORY);
    if (bavail * bsize < NEEDED_BYTES) return undefined;
    folder = mkdtempSync(path.join(MEMORY, PREFIX));
    // Tests run the programs that they install, which a noexec mount forbids.
    const program = path.join(folder, 'program');
    writeFileSync(program, '', { mode: 0o700 });
    accessSync(program, constants.X_OK);
    return folder;
  } catch {
    // The usual folder serves as well, only more slowly.
    if (folder) rmSync(folder, { recursive: true });
    return undefined;
  }
}
