import { isUtf8 } from 'node:buffer';
import { lstatSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { type Scrubs, scrubDocument } from './scrub-json';
import { TraceScrubber } from './scrub-trace';

/** Scrubs text, and the text inside an archive. Returns the same Buffer if it is binary or holds no secret. */
export function scrubBytes(bytes: Buffer, scrubs: Scrubs): Buffer {
  if (bytes.subarray(0, 4).toString('latin1') === 'PK\x03\x04') return scrubArchive(bytes, scrubs);
  const encoding = encodingOf(bytes);
  if (!encoding) return bytes;
  const text = bytes.toString(encoding);
  const clean = scrubDocument(text, scrubs);
  return clean === text ? bytes : Buffer.from(clean, encoding);
}

/** Scrubs a file in place. Use it only on files that this run wrote. */
export function scrubFile(file: string, scrubs: Scrubs): void {
  if (!lstatSync(file, { throwIfNoEntry: false })?.isFile()) return;
  try {
    const bytes = readFileSync(file);
    const clean = scrubBytes(bytes, scrubs);
    if (clean !== bytes) writeFileSync(file, clean);
  } catch {
    // An archive cut short by an interrupt cannot be cleaned, and no viewer opens it.
    rmSync(file, { force: true });
  }
}

export function scrubFolder(folder: string, scrubs: Scrubs): void {
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const child = path.join(folder, entry.name);
    // Playwright's scratch folders hold raw traces, and outlive a worker that was killed.
    if (entry.name.startsWith('.playwright-artifacts')) rmSync(child, { recursive: true, force: true });
    else if (entry.isDirectory()) scrubFolder(child, scrubs);
    else if (!entry.name.startsWith('.')) scrubFile(child, scrubs);
  }
}

function encodingOf(bytes: Buffer): BufferEncoding | undefined {
  if (isUtf8(bytes)) return 'utf8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  return bytes.includes(0) ? undefined : 'latin1';
}

function scrubArchive(bytes: Buffer, scrubs: Scrubs): Buffer {
  const entries = Object.entries(unzipSync(bytes)).map(([name, content]) => [name, Buffer.from(content)] as const);
  const trace = new TraceScrubber();
  const cleaned = entries
    .map(([name, content]) => [name, /\.(trace|network)$/.test(name) ? trace.scrubEvents(content) : content] as const)
    .filter(([name, content]) => !trace.isDropped(name, content))
    .map(([name, content]) => [name, scrubBytes(content, scrubs)] as const);
  const isSame = entries.every(([, content], index) => cleaned[index]?.[1].equals(content));
  return isSame ? bytes : Buffer.from(zipSync(Object.fromEntries(cleaned)));
}
