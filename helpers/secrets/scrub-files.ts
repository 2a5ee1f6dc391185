import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import type { Scrub } from './scrub';

/** Scrubs text, and the text inside an archive. Other content comes back as it is. */
export function scrubBytes(bytes: Buffer, scrub: Scrub): Buffer {
  if (bytes.subarray(0, 4).toString('latin1') === 'PK\x03\x04') return scrubArchive(bytes, scrub);
  return isUtf8(bytes) ? Buffer.from(scrub(bytes.toString())) : bytes;
}

export function scrubFile(file: string, scrub: Scrub): void {
  if (!existsSync(file)) return;
  try {
    writeFileSync(file, scrubBytes(readFileSync(file), scrub));
  } catch {
    // An archive cut short by an interrupt cannot be cleaned, and no viewer opens it.
    rmSync(file, { force: true });
  }
}

export function scrubFolder(folder: string, scrub: Scrub): void {
  if (!existsSync(folder)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const child = path.join(folder, entry.name);
    // Playwright's scratch folders hold raw traces, and outlive a worker that was killed.
    if (entry.name.startsWith('.playwright-artifacts')) rmSync(child, { recursive: true, force: true });
    else if (entry.isDirectory()) scrubFolder(child, scrub);
    else if (entry.isFile() && !entry.name.startsWith('.')) scrubFile(child, scrub);
  }
}

function scrubArchive(bytes: Buffer, scrub: Scrub): Buffer {
  const entries = Object.entries(unzipSync(bytes)).map(([name, content]) => [name, Buffer.from(content)] as const);
  const pictures = new Set<string>();
  const withoutPictures = entries.map(
    ([name, content]) => [name, name.endsWith('.trace') ? dropPictureEvents(content, pictures) : content] as const,
  );
  const kept = withoutPictures.filter(([name]) => !pictures.has(path.posix.basename(name)));
  return Buffer.from(zipSync(Object.fromEntries(kept.map(([name, content]) => [name, scrubBytes(content, scrub)]))));
}

/** A trace's film strip and screen snapshots show card fields unmasked, so they go. Its DOM snapshots stay. */
function dropPictureEvents(trace: Buffer, pictures: Set<string>): Buffer {
  const lines = trace
    .toString()
    .split('\n')
    .filter((line) => {
      if (!/^\{"type":"(screencast-frame|screenshot)"/.test(line)) return true;
      const { sha1, file } = JSON.parse(line) as { sha1?: string; file?: string };
      pictures.add(path.posix.basename(file ?? sha1 ?? ''));
      return false;
    });
  return Buffer.from(lines.join('\n'));
}
