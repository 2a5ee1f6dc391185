import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { OUTPUT } from '../basics/paths';
import { writeAtomically } from '../basics/write-atomically';
import { copyOwn, namesIn, ownNames } from '../files/own-files';
import { scratchFolder } from '../run/scratch';
import { CATEGORIES, SUBJECT_LABEL } from './allure-options';
import type { RunRecord } from './run-record';
import { targetName } from './subject';

const HISTORY_RUNS = 60;
const PAGE = 'index.html';
const NO_ALLURE = `Allure results are in ${OUTPUT.allureResults}. For a report as well: npm install --save-dev allure`;

export type AllurePage = { page: string } | { problem: string };

/** Builds the report from our results, and returns a line for the console. Allure adds the run to `historyFile`. */
export async function buildAllureReport(record: RunRecord, historyFile?: string): Promise<string> {
  const page = path.join(OUTPUT.allureReport, PAGE);
  if (allureCli() && existsSync(page))
    return `${page} is not ours, so no report was built. Move it away, and run again.`;
  const built = await allurePage(`Checkouts on ${targetName(record)}`, ownResults(), historyFile);
  if ('problem' in built) return built.problem;
  const draft = path.dirname(built.page);
  copyOwn(draft, namesIn(draft), OUTPUT.allureReport);
  return `Report: open ${page} in a browser.`;
}

/** Builds the report of a folder of results, as one file in the scratch folder. */
export async function allurePage(name: string, results: string, historyFile?: string): Promise<AllurePage> {
  const cli = allureCli();
  if (!cli) return { problem: NO_ALLURE };
  const [config = '', draft = ''] = ['allurerc.json', 'report'].map((file) => path.join(scratchFolder(), file));
  writeAtomically(config, {
    name,
    output: draft,
    historyPath: historyFile ?? path.join(scratchFolder(), 'history.jsonl'),
    historyLimit: HISTORY_RUNS,
    categories: { rules: CATEGORIES.map((one) => ({ name: one.name, matchers: { message: one.messageRegex } })) },
    // One file opens without a server, and can be attached to a ticket.
    plugins: { awesome: { options: { singleFile: true, groupBy: [SUBJECT_LABEL, 'feature'], reportLanguage: 'en' } } },
  });
  // Allure's exit code is not needed: the page below shows whether it has succeeded.
  const printed = await new Promise<string>((resolve) =>
    execFile(process.execPath, [cli, 'generate', results, '--config', config], (_error, stdout, stderr) =>
      resolve(stderr || stdout),
    ),
  );
  const page = path.join(draft, PAGE);
  if (!existsSync(page)) return { problem: `Allure could not build the report: ${printed.trim().split('\n')[0]}` };
  writeFileSync(page, withoutAnalytics(readFileSync(page, 'utf8')));
  return { page };
}

/** Returns a folder with only our results, since another suite's may share allure-results/. */
function ownResults(): string {
  const own = ownNames(OUTPUT.allureResults);
  if (namesIn(OUTPUT.allureResults).filter((name) => !name.startsWith('.')).length === own.length)
    return OUTPUT.allureResults;
  const copy = path.join(scratchFolder(), 'results');
  copyOwn(OUTPUT.allureResults, own, copy);
  return copy;
}

/** Removes the script by which Allure's page reports each visit to a third party. */
const withoutAnalytics = (page: string): string =>
  page.replace(/<script async src="https:\/\/www\.googletagmanager\.com[^>]*><\/script>/, '');

function allureCli(): string | undefined {
  const folders = [path.resolve('node_modules'), ...(require.resolve.paths('allure') ?? [])];
  return folders.map((modules) => path.join(modules, 'allure', 'cli.js')).find((file) => existsSync(file));
}
