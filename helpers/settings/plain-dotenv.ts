import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'dotenv';
import { InputError } from '../basics/errors';
import { readText } from '../files/read-text';
import { isPasswordName, readEnvFile } from './env-file';
import { isSetting } from './names';

// Other programs, and a user's own `import 'dotenv/config'`, read the env file with dotenv alone.

/** What each kind of quotes cannot hold for dotenv. */
const UNQUOTABLE = { 'single quotes': /'/, backticks: /`/, 'double quotes': /"|\\[nr]/ };

export interface Difference {
  name: string;
  value: string;
  dotenvValue?: string;
  /** Names the line, the cause and the fix, and no part of the value. */
  message: string;
}

/** Lists the variables in an env file that plain dotenv reads differently. */
export function dotenvDifferences(file: string): Difference[] {
  const variables = readEnvFile(file);
  const [asSaved, asUtf8] = [parse(readFileSync(file), { fast: true }), parse(readText(file), { fast: true })];
  return [...variables].flatMap(([name, { value, line }]) => {
    if (asSaved[name] === value) return [];
    const advice = asUtf8[name] === value ? 'Save the file as UTF-8.' : quotingAdvice(value, asUtf8[name]);
    const message = `${file}:${line}: plain dotenv reads ${name} differently. ${advice}`;
    return { name, value, dotenvValue: asSaved[name], message };
  });
}

function quotingAdvice(value: string, dotenvValue: string | undefined): string {
  if (dotenvValue === undefined) return "It reads this line as part of an earlier value. Close that value's quote.";
  const quotes = Object.entries(UNQUOTABLE).find(([, characters]) => !characters.test(value))?.[0];
  if (!quotes) return 'No kind of quotes can hold this value. Move it from the file to the environment.';
  if (value.startsWith(dotenvValue)) return `It cuts the value short at a #. Put the value in ${quotes}.`;
  return /\\[nr]/.test(value)
    ? `It turns \\n and \\r into line breaks. Put the value in ${quotes}, with real line breaks where you mean them.`
    : `Put the whole value in ${quotes}.`;
}

/**
 * Refuses a setting that dotenv has changed on its way into the environment, and any password that it has cut short.
 * The environment wins over the file, so the wrong value would be used in silence.
 */
export function refuseChangesByDotenv(env: NodeJS.ProcessEnv, folder: string): void {
  for (const file of [env.CHECKOUT_ENV_FILE, env.DOTENV_PATH ?? env.DOTENV_CONFIG_PATH, '.env']) {
    for (const { name, value, dotenvValue, message } of file ? differencesIfReadable(path.resolve(folder, file)) : []) {
      if (dotenvValue === undefined || env[name] !== dotenvValue) continue;
      // An empty setting counts as unset, so the file's value is used.
      if (isSetting(name) ? dotenvValue !== '' : isPasswordName(name) && value.startsWith(dotenvValue))
        throw new InputError(`${message}\nThe environment has dotenv's value, as after import 'dotenv/config'.`);
    }
  }
}

/** Reading the settings reports the faults of our own env file. Those of another file are not ours to report. */
function differencesIfReadable(file: string): Difference[] {
  try {
    return dotenvDifferences(path.relative('.', file));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
