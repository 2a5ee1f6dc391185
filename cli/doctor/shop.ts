import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../helpers/basics/errors';
import { PACKAGE_ROOT } from '../../helpers/basics/paths';
import { writeWhole } from '../../helpers/basics/write-whole';
import { BUNDLED_CONFIG, defaultConfigFile } from '../../helpers/run/config-file';
import { scratchFolder } from '../../helpers/run/scratch';
import { runPlaywright } from '../playwright';
import type { Draft } from './draft';
import { type Finding, miss } from './finding';

/** Undefined where the user has none. */
export function shopConfigFile(given: string | undefined): string | undefined {
  if (given !== undefined && !existsSync(given))
    throw new InputError(`--config ${given} does not exist. Check the path.`);
  const file = given ?? defaultConfigFile();
  const isBundled = file === BUNDLED_CONFIG || file === path.join(PACKAGE_ROOT, 'playwright.config.ts');
  return isBundled ? undefined : file;
}

/** The adapter is loaded as in a run: by Playwright's runner, with the config's options and web server. */
export async function checkShop(config: string, draft: Draft): Promise<Finding[]> {
  const [doctor = '', sandboxFile = '', output = ''] = ['findings.jsonl', 'sandbox.json', 'shop'].map((name) =>
    path.join(scratchFolder(), name),
  );
  writeWhole(sandboxFile, draft.valueWith() as object);
  process.env.CHECKOUT_SANDBOX_FILE = sandboxFile;
  const { record } = await runPlaywright([`--config=${config}`, '--retries=0'], { doctor, output, quiet: true });
  const lines = existsSync(doctor) ? readFileSync(doctor, 'utf8').trimEnd().split('\n') : [];
  const failures = [...(record?.errors ?? []), ...(record?.flows.filter(({ status }) => status !== 'passed') ?? [])];
  return [
    ...[...new Set(lines)].map((line): Finding => JSON.parse(line)),
    ...failures.map(({ detail }) => miss(`The shop could not be checked. ${detail ?? ''}`)),
    ...(record ? [] : [miss(`${config} could not be loaded. Its error is above.`)]),
  ];
}
