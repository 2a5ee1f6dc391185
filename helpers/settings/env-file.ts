import { parse } from 'dotenv';
import { InputError } from '../errors';
import { readText } from '../files/read-text';
import { advice } from '../files/suggest';
import { intendedSetting, isSetting, SETTING_NAMES, type SettingName } from './names';

export interface EnvFile {
  settings: Partial<Record<SettingName, { value: string; line: number }>>;
  /** Variables that are not ours, such as proxy settings. */
  others: Record<string, string>;
}

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*(?:=|:\s)(.*)$/;

/** dotenv skips what it cannot read and cuts values at `#`. Both could lose a credential, so each line is checked. */
export function readEnvFile(file: string): EnvFile {
  const text = readText(file);
  const others = Object.fromEntries(Object.entries(parse(text)).filter(([name]) => !isSetting(name)));
  const settings: EnvFile['settings'] = {};
  let continuedLines = 0;

  for (const [index, line] of text.split('\n').entries()) {
    const refusal = (problem: string): InputError => new InputError(`${file}:${index + 1}: ${problem}`);
    const [, name, written = ''] = ASSIGNMENT.exec(line) ?? [];
    if (continuedLines-- > 0 && !isSetting(name ?? '')) continue;
    if (/^\s*(#|$)/.test(line)) continue;
    if (!name) throw refusal('this line is not NAME=value. Correct it, or start it with # to make it a comment.');
    if (!isSetting(name)) {
      const intended = intendedSetting(name);
      if (intended) throw refusal(`unknown setting ${name}. Did you mean ${intended}?`);
      if (/^checkout_/i.test(name)) throw refusal(`unknown setting ${name}. ${advice(name, SETTING_NAMES)}`);
      continuedLines = /^\s*(["'`])(?!.*\1)/.test(written) ? (others[name] ?? '').split('\n').length - 1 : 0;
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

/** Values are literal: no `$` expansion and no escapes, so that any password or Windows path survives. */
function settingValue(name: SettingName, written: string, refusal: (problem: string) => InputError): string {
  const value = written.trim();
  const inQuotes = /^(["'`])(.*?)\1(?:\s+#.*)?$/.exec(value);
  if (inQuotes) return inQuotes[2] ?? '';
  if (/^["'`]/.test(value))
    throw refusal(`the quote that opens ${name} is not closed at the end of the line. Close it.`);
  if (/^[“‘„].*[”’“]$/.test(value)) throw refusal(`${name} is in curly quotes. Use straight ones.`);
  const comment = written.search(/\s#/);
  if (comment === -1) return value;
  if (name === 'CHECKOUT_PASSWORD' || name === 'CHECKOUT_USERNAME' || name === 'CHECKOUT_RELEASE') {
    throw refusal(`the # in ${name} could be part of the value or start a comment. Put the value in quotes.`);
  }
  return written.slice(0, comment).trim();
}
