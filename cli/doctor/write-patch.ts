import { chmodSync, existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../helpers/basics/errors';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import { readText } from '../../helpers/files/read-text';
import { withValueAt } from '../../helpers/files/yaml-merge';
import { parseSandboxText, sandboxFrom } from '../../helpers/settings/sandbox-file';
import { wasDroppedByDoctor, withMark, withoutMark } from './dropped';
import { adaptedTo, entriesOf, keyMatcher, type Patch, type PatchEntry, valueAt, withEntry } from './patch';

const NEW_FILE =
  "# Corrections to what checkout-harness guesses about the sandbox. Its keys are in the package's docs/sandbox.md.\nformatVersion: 1\n";
/** The doctor's own record of the account, which it keeps up to date. */
const RECORDS = ['account.offers', 'account.lacks'];

/** Adds a patch to the file on disk. Returns the entries that were left out because the user has a value there. */
export function writePatch(file: string, patch: Patch): PatchEntry[] {
  const isThere = existsSync(file);
  const before = isThere ? readText(file) : NEW_FILE;
  let text = before;
  const leftOut = entriesOf(patch).filter((entry) => {
    const longer = withNewEntry(file, text, entry);
    text = longer ?? text;
    return longer === undefined;
  });
  // A method's page is valid only with all of its keys, so the file is checked after the last entry.
  checkReadable(file, text);
  if (text === before) return leftOut;

  const real = isThere ? realpathSync(file) : file;
  const mode = isThere ? statSync(real).mode : undefined;
  writeAtomically(real, isThere && readFileSync(real).includes('\r') ? text.replaceAll('\n', '\r\n') : text);
  if (mode !== undefined) chmodSync(real, mode);
  return leftOut;
}

/** Adds one entry to the text. Undefined if the user has a value there, or an alias would change other values. */
function withNewEntry(file: string, text: string, learned: PatchEntry): string | undefined {
  const given = parseSandboxText(file, text).value;
  const entry = adaptedTo(given, learned);
  const { path, value } = entry;
  const isOurs = RECORDS.includes(path.join('.')) || wasDroppedByDoctor(text, path);
  if (valueAt(given, path) !== undefined && !isOurs) return undefined;
  const longer = withMark(withValueAt(withoutMark(text, path), path, value, keyMatcher(path)), path);
  try {
    const read = parseSandboxText(file, longer).value;
    const isAsMeant = isDeepStrictEqual(withEntry(read, entry), withEntry(given, entry));
    const hasValue = isDeepStrictEqual(valueAt(read, path), valueAt(withEntry(given, entry), path));
    return isAsMeant && hasValue ? longer : undefined;
  } catch (error) {
    // The entry would make the file unreadable. It is left out, and printed for the user to add.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function checkReadable(file: string, text: string): void {
  try {
    sandboxFrom(file, parseSandboxText(file, text));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`The file would not be valid with the new lines: ${error.message}`);
  }
}
