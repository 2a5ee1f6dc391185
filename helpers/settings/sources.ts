import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../basics/errors';
import { readEnvFile, type Variable } from './env-file';
import { intendedSetting, isSetting, SETTING_NAMES, type SettingName } from './names';

export interface Sources {
  envFile?: string;
  /** Each setting that has a value, and where that came from. */
  given: Partial<Record<SettingName, { value: string; from: string }>>;
  /** The env file's other variables. */
  others: Record<string, string>;
}

/** Gathers the settings. The environment wins over the env file, and an empty value counts as unset. */
export function gatherSettings(env: NodeJS.ProcessEnv, folder: string): Sources {
  for (const name of Object.keys(env)) {
    const intended = intendedSetting(name);
    if (intended)
      throw new InputError(`The environment sets ${name}, which is not a setting. Did you mean ${intended}?`);
  }
  const envFile = envFileIn(folder, env.CHECKOUT_ENV_FILE);
  const variables = envFile ? readEnvFile(envFile) : new Map<string, Variable>();
  const given: Sources['given'] = {};
  for (const name of SETTING_NAMES) {
    const inEnvironment = name === 'CHECKOUT_PASSWORD' ? env[name] : env[name]?.trim();
    const inFile = variables.get(name);
    if (inEnvironment) given[name] = { value: inEnvironment, from: 'the environment' };
    else if (inFile?.value) given[name] = { value: inFile.value, from: `${envFile}:${inFile.line}` };
  }
  const others = [...variables].filter(([name]) => !isSetting(name)).map(([name, { value }]) => [name, value]);
  return { envFile, given, others: Object.fromEntries(others) };
}

function envFileIn(folder: string, chosen: string | undefined): string | undefined {
  if (chosen === 'none') return undefined;
  const file = path.relative('.', path.resolve(folder, chosen || '.env'));
  if (chosen || existsSync(file)) return file;
  if (existsSync(`${file}.txt`)) throw new InputError(`${file}.txt is not read. Rename it to .env, without the .txt.`);
  return undefined;
}
