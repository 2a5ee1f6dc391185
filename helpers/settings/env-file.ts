import { InputError } from '../basics/errors';
import { readText } from '../files/read-text';
import { intendedSetting, isSetting, type SettingName } from './names';

export interface EnvFile {
  settings: Partial<Record<SettingName, { value: string; line: number }>>;
  /** Variables that are not ours, such as proxy settings. */
  others: Record<string, string>;
}

type Refusal = (problem: string) => InputError;

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*(?:=|:\s)(.*)$/;
const IN_QUOTES = /^(["'`])(.*?)\1(?:\s+#.*)?$/;
/** Settings in which anything may follow a space and a `#`. */
const FREE_TEXT = ['CHECKOUT_PASSWORD', 'CHECKOUT_USERNAME', 'CHECKOUT_RELEASE'];

/** Values are literal, unlike dotenv's: no escapes, no `$` expansion and no cut at a `#` inside a word. */
export function readEnvFile(file: string): EnvFile {
  const lines = readText(file).split('\n');
  const { settings, others }: EnvFile = { settings: {}, others: {} };

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (/^\s*(#|$)/.test(line)) continue;
    const refusal: Refusal = (problem) => new InputError(`${file}:${index + 1}: ${problem}`);
    const [, name, written = ''] = ASSIGNMENT.exec(line) ?? [];
    if (!name) throw refusal('this line is not NAME=value. Correct it, or start it with # to make it a comment.');
    if (!isSetting(name)) {
      const intended = intendedSetting(name);
      if (intended) throw refusal(`unknown setting ${name}. Did you mean ${intended}?`);
      const block = quotedBlock(written, lines, index);
      others[name] = block?.join('\n') ?? valueIn(name, written, refusal);
      index += (block?.length ?? 1) - 1;
      continue;
    }
    const value = settingValue(name, written, refusal);
    const earlier = settings[name];
    if (value && earlier?.value && earlier.value !== value)
      throw refusal(`${name} is also set on line ${earlier.line}. Keep one.`);
    if (value || !earlier) settings[name] = { value, line: index + 1 };
  }
  return { settings, others };
}

function settingValue(name: SettingName, written: string, refusal: Refusal): string {
  const typed = written.trim();
  if (/^["'`]/.test(typed) && !IN_QUOTES.test(typed))
    throw refusal(`the quote that opens ${name} is not closed at the end of the line. Close it.`);
  if (/^[“‘„].*[”’“]$/.test(typed)) throw refusal(`${name} is in curly quotes. Use straight ones.`);
  const value = valueIn(name, written, refusal);
  if (name === 'CHECKOUT_ENV_FILE' && value) throw refusal(`${name} has no effect here. Set it in the environment.`);
  return value;
}

function valueIn(name: string, written: string, refusal: Refusal): string {
  const inQuotes = IN_QUOTES.exec(written.trim());
  if (inQuotes) return inQuotes[2] ?? '';
  const comment = written.search(/\s#/);
  if (comment === -1) return written.trim();
  const mayBePassword = /PASS|PWD|SECRET/i.test(name) && /^\s#\S/.test(written.slice(comment));
  if (FREE_TEXT.includes(name) || mayBePassword)
    throw refusal(`the # in ${name} could be part of the value or start a comment. Put the value in quotes.`);
  return written.slice(0, comment).trim();
}

/** The lines of a value whose quote closes on a later line, as a private key's does. It never takes in a setting. */
function quotedBlock(written: string, lines: string[], at: number): string[] | undefined {
  const [, quote, first = ''] = /^\s*(["'`])(.*)$/.exec(written) ?? [];
  if (!quote || first.includes(quote)) return undefined;
  const block = [first];
  for (let index = at + 1; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (isSetting(ASSIGNMENT.exec(line)?.[1] ?? '')) return undefined;
    const end = line.search(new RegExp(`(?<!\\\\)${quote}`));
    if (end !== -1) return /^\s*(#|$)/.test(line.slice(end + 1)) ? [...block, line.slice(0, end)] : undefined;
    block.push(line);
  }
  return undefined;
}
