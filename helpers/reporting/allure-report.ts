import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../files/scratch';
import { writeWhole } from '../files/write-whole';
import { copyOwn, namesIn, ownNames } from '../outputs/own-files';
import { OUTPUT } from '../paths';
import { CATEGORIES } from './allure-options';
import type { RunRecord } from './run-record';
import { targetName } from './subject';

const HISTORY_RUNS = 60;
const PAGE = 'index.html';

/** Builds the report from our results, and returns what to tell the user. Allure adds the run to `historyFile`. */
export async function buildAllureReport(record: RunRecord, historyFile?: string): Promise<string> {
  const cli = allureCli();
  if (!cli) return `Allure results are in ${OUTPUT.allureResults}. For a report as well: npm install --save-dev allure`;
  const page = path.join(OUTPUT.allureReport, PAGE);
  if (existsSync(page)) return `${page} is not ours, so no report was built. Move it away, and run again.`;

  const [config = '', draft = ''] = ['allurerc.json', 'report'].map((name) => path.join(scratchFolder(), name));
  writeWhole(config, {
    name: `Checkouts on ${targetName(record)}`,
    output: draft,
    historyPath: historyFile ?? path.join(scratchFolder(), 'history.jsonl'),
    historyLimit: HISTORY_RUNS,
    categories: { rules: CATEGORIES.map(({ name, messageRegex }) => ({ name, matchers: { message: messageRegex } })) },
    // One file opens without a server, and can be attached to a ticket.
    plugins: { awesome: { options: { singleFile: true, groupBy: ['feature'], reportLanguage: 'en' } } },
  });
  const printed = await new Promise<string>((resolve) =>
    execFile(process.execPath, [cli, 'generate', ownResults(), '--config', config], (_error, stdout, stderr) =>
      resolve(stderr || stdout),
    ),
  );
  const built = path.join(draft, PAGE);
  if (!existsSync(built)) return `Allure could not build the report: ${printed.trim().split('\n')[0]}`;
  writeFileSync(built, withoutAnalytics(readFileSync(built, 'utf8')));
  copyOwn(draft, namesIn(draft), OUTPUT.allureReport);
  return `Report: open ${page} in a browser.`;
}

/** Another suite's results may share the folder, and are no part of this run. */
function ownResults(): string {
  const own = ownNames(OUTPUT.allureResults);
  if (namesIn(OUTPUT.allureResults).filter((name) => !name.startsWith('.')).length === own.length)
    return OUTPUT.allureResults;
  const copy = path.join(scratchFolder(), 'results');
  copyOwn(OUTPUT.allureResults, own, copy);
  return copy;
}

/** Allure's page reports each visit to a third party. */
const withoutAnalytics = (page: string): string =>
  page.replace(/<script async src="https:\/\/www\.googletagmanager\.com[^>]*><\/script>/, '');

function allureCli(): string | undefined {
  const folders = [path.resolve('node_modules'), ...(require.resolve.paths('allure') ?? [])];
  return folders.map((modules) => path.join(modules, 'allure', 'cli.js')).find((file) => existsSync(file));
}
