import { InputError } from '../../helpers/basics/errors';
import { quoted } from '../../helpers/files/suggest';

/** Reads each `--profile NAME=METHOD,METHOD`. The stand-in checks the methods. */
export function profilesFrom(flags: string[] = []): Record<string, string[]> {
  const profiles = new Map<string, string[]>();
  for (const flag of flags) {
    const [, name, list = ''] = /^(.{1,50})=([^=]*)$/.exec(flag) ?? [];
    const methods = list.toUpperCase().match(/[^\s,]+/g);
    if (!name || !methods)
      throw new InputError(`--profile ${quoted(flag)} must be a name and its methods, as in cards=VISA,MASTERCARD.`);
    if (profiles.has(name)) throw new InputError(`--profile ${quoted(name)} is given twice. Keep one.`);
    profiles.set(name, methods);
  }
  return Object.fromEntries(profiles);
}
