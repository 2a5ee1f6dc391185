import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../basics/errors';

const MAX_BYTES = 1_000_000;

/** Reads a file that a person saved: UTF-8, UTF-16 or Windows-1252, with any line ending. */
export function readText(file: string): string {
  const text = decode(readBytes(file))
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n|\r/g, '\n');
  // Some old Windows tools end a text file with Ctrl-Z.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  if (/[^\P{Cc}\t\n]|\uFFFD/u.test(body))
    throw new InputError(`${file} is not plain text in a known encoding. Save it as UTF-8.`);
  return body;
}

function readBytes(file: string): Buffer {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new InputError(`${file} is not a file. Give the path of a text file.`);
    if (stats.size > MAX_BYTES) throw new InputError(`${file} is larger than the limit of 1 MB. Is it the right file?`);
    return readFileSync(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new InputError(`${file} does not exist. Check the path.`);
    throw new InputError(`${file} cannot be read (${code}). Check its permissions.`);
  }
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // A mix of UTF-8 and Windows-1252 cannot be decoded. `readText` refuses the replacement characters that result.
    if (/[\u00a0-\u017f\u2010-\u20ac\ufeff]/.test(bytes.toString())) return bytes.toString();
    // Four high bytes in a row mean a Cyrillic or Asian code page, not Western accents. That is refused too.
    if (/[\x80-\x9f\xa1-\xff]{4}/.test(bytes.toString('latin1'))) return '\uFFFD';
    // Without `stream`, some Node versions read this as Latin-1 and lose the euro sign.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
