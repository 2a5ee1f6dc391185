import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { OUTPUT } from '../paths';
import { CATEGORIES } from './allure-options';
import { targetName } from './console-text';
import { historyFile } from './history';
import { type RunRecord, writeWhole } from './run-record';

const HISTORY_RUNS = 60;

/** Builds the report from the results, and returns what to tell the user. */
export function buildAllureReport(record: RunRecord): string {
  rmSync(OUTPUT.allureReport, { recursive: true, force: true });
  const cli = allureCli();
  if (!cli) return `Allure results are in ${OUTPUT.allureResults}. For a report as well: npm install --save-dev allure`;

  const config = path.resolve(OUTPUT.run, 'allurerc.json');
  mkdirSync(OUTPUT.history, { recursive: true });
  writeWhole(config, {
    name: `Checkouts on ${targetName(record)}`,
    output: path.resolve(OUTPUT.allureReport),
    historyPath: historyFile(record, 'allure.jsonl'),
    historyLimit: HISTORY_RUNS,
    variables: { Commit: record.commit },
    categories: { rules: CATEGORIES.map(({ name, messageRegex }) => ({ name, matchers: { message: messageRegex } })) },
    // One file opens without a server, and can be attached to a ticket.
    plugins: { awesome: { options: { singleFile: true, groupBy: ['feature'], reportLanguage: 'en' } } },
  });
  const built = spawnSync(process.execPath, [cli, 'generate', OUTPUT.allureResults, '--config', config], {
    encoding: 'utf8',
  });
  const page = path.join(OUTPUT.allureReport, 'index.html');
  if (!existsSync(page))
    return `Allure could not build the report: ${(built.stderr || built.stdout).trim().split('\n')[0]}`;
  writeFileSync(page, withoutAnalytics(readFileSync(page, 'utf8')));
  return `Report: open ${page} in a browser.`;
}

/** Allure's page reports each visit to a third party. */
const withoutAnalytics = (page: string): string =>
  page.replace(/<script async src="https:\/\/www\.googletagmanager\.com[^>]*><\/script>/, '');

function allureCli(): string | undefined {
  const folders = [path.resolve('node_modules'), ...(require.resolve.paths('allure') ?? [])];
  return folders.map((modules) => path.join(modules, 'allure', 'cli.js')).find((file) => existsSync(file));
}
