import { parse } from 'dotenv';
import { InputError } from '../basics/errors';
import { readText } from '../files/read-text';
import { intendedSetting, isSetting } from './names';

export interface Variable {
  value: string;
  line: number;
}

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*(?:=|:\s)(.*)$/;
const QUOTED = /^\s*(["'`]).*?\1(?=\s*$|\s+#)/;
/** What dotenv could take for a comment or an escape, in a value on one line. */
const LITERAL_PARTS = new RegExp(String.raw`${QUOTED.source}|(?<!\s)#|\\`, 'g');
/** Settings in which anything may follow a space and a `#`. */
const FREE_TEXT = ['CHECKOUT_PASSWORD', 'CHECKOUT_USERNAME', 'CHECKOUT_RELEASE'];

export const isPasswordName = (name: string): boolean => /PASS|PWD|SECRET/i.test(name);

/** Reads the variables in an env file, by name. Refuses each line that dotenv would drop or cut short in silence. */
export function readEnvFile(file: string): Map<string, Variable> {
  const lines = readText(file).split('\n');
  const variables = new Map<string, Variable>();
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index] ?? '';
    if (/^\s*(#|$)/.test(text)) continue;
    const line = index + 1;
    const refusal = (problem: string): InputError => new InputError(`${file}:${line}: ${problem}`);
    const [, name, written = ''] = ASSIGNMENT.exec(text) ?? [];
    if (!name) throw refusal('this line is not NAME=value. Correct it, or start it with # to make it a comment.');
    const continuation = isSetting(name) ? [] : continuationLines(written, lines, index);
    const problem = problemWith(name, continuation.length > 0 ? '' : written);
    if (problem) throw refusal(problem);
    index += continuation.length;

    const value = parseLiterally([written, ...continuation].join('\n'));
    const earlier = isSetting(name) ? variables.get(name) : undefined;
    if (value && earlier?.value && earlier.value !== value)
      throw refusal(`${name} is also set on line ${earlier.line}. Keep one.`);
    if (value || !earlier) variables.set(name, { value, line });
  }
  return variables;
}

/**
 * Parses a value with dotenv, but keeps each `\`, and each `#` inside a word or quotes. While dotenv parses, those are
 * swapped for control characters, which `readText` lets into no file.
 */
function parseLiterally(written: string): string {
  const mask = (part: string): string => part.replaceAll('#', '\x01').replaceAll('\\', '\x02');
  const masked = written.replace(written.includes('\n') ? /\\[nr]/g : LITERAL_PARTS, mask);
  const { value = '' } = parse(`value=${masked}`, { fast: true });
  return value.replaceAll('\x01', '#').replaceAll('\x02', '\\');
}

/** Says why a line is refused, if it is. `written` is all that follows its `=`. */
function problemWith(name: string, written: string): string | undefined {
  const intended = intendedSetting(name);
  if (intended) return `unknown setting ${name}. Did you mean ${intended}?`;
  const isQuoted = QUOTED.test(written);
  if (isSetting(name) && !isQuoted && /^\s*["'`]/.test(written))
    return `the quote that opens ${name} is not closed at the end of the line. Close it.`;
  if (isSetting(name) && /^[“‘„].*[”’“]$/.test(written.trim())) return `${name} is in curly quotes. Use straight ones.`;
  const comment = isQuoted ? undefined : /\s#.*/.exec(written)?.[0];
  if (comment && (FREE_TEXT.includes(name) || (isPasswordName(name) && /^\s#\S/.test(comment))))
    return `the # in ${name} could be part of the value or start a comment. Put the value in quotes.`;
  if (name === 'CHECKOUT_ENV_FILE' && parseLiterally(written))
    return `${name} has no effect here. Set it in the environment.`;
  return undefined;
}

/** Finds the further lines of a value whose quote closes later, as a private key's does. Never includes a setting. */
function continuationLines(written: string, lines: string[], start: number): string[] {
  const quote = /^\s*(["'`])(?!.*\1)/.exec(written)?.[1];
  if (!quote) return [];
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (isSetting(ASSIGNMENT.exec(line)?.[1] ?? '')) return [];
    const end = line.search(new RegExp(`(?<!\\\\)${quote}`));
    if (end !== -1) return /^\s*(#|$)/.test(line.slice(end + 1)) ? lines.slice(start + 1, index + 1) : [];
  }
  return [];
}
