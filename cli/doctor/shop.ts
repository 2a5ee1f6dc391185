import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../helpers/basics/errors';
import { PACKAGE_ROOT } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import { BUNDLED_CONFIG, defaultConfigFile } from '../../helpers/run/config-file';
import { scratchFolder } from '../../helpers/run/scratch';
import { SharedFile } from '../../helpers/run/shared-files';
import { runPlaywright } from '../playwright';
import type { Draft } from './draft';
import { type Finding, inconclusive, miss } from './finding';

/** Returns the user's config file, or undefined if there is only the bundled one. */
export function shopConfigFile(given: string | undefined): string | undefined {
  if (given !== undefined && !existsSync(given))
    throw new InputError(`--config ${given} does not exist. Check the path.`);
  const file = given ?? defaultConfigFile();
  const isBundled = file === BUNDLED_CONFIG || file === path.join(PACKAGE_ROOT, 'playwright.config.ts');
  return isBundled ? undefined : file;
}

/** Checks the adapter in Playwright's runner, so that it has the config's options and web server, as in a run. */
export async function checkShop(config: string, draft: Draft): Promise<Finding[]> {
  const findings = new SharedFile(path.join(scratchFolder(), 'findings.jsonl'));
  const sandboxFile = path.join(scratchFolder(), 'sandbox.json');
  writeAtomically(sandboxFile, draft.valueWith() as object);
  process.env.CHECKOUT_SANDBOX_FILE = sandboxFile;
  const { record, wasCutShort } = await runPlaywright([`--config=${config}`, '--retries=0'], {
    mode: 'internal',
    project: 'doctor',
    testFile: 'cli/doctor/worker/shop-check',
    parameters: { findingsFile: findings.path },
    output: path.join(scratchFolder(), 'shop'),
  });
  const distinct = new Map(findings.readAppended<Finding>().map((finding) => [JSON.stringify(finding), finding]));
  const failures = [...(record?.errors ?? []), ...(record?.flows.filter(({ status }) => status !== 'passed') ?? [])];
  const all = [
    ...distinct.values(),
    ...failures.map(({ detail }) => miss(`The shop could not be checked. ${detail ?? ''}`)),
  ];
  if (wasCutShort) return [...all, inconclusive('The check of the shop ended before it was complete.')];
  if (!record) return [...all, miss(`${config} could not be loaded. Its error is above.`)];
  return all.length > 0 ? all : [inconclusive(`Your shop was not tried: ${config} prevented the check from running.`)];
}
