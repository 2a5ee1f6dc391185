import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { OUTPUT } from '../basics/paths';
import { copyOwn, namesIn, ownNames } from '../files/own-files';
import { scratchFolder } from '../run/scratch';
import { CATEGORIES, SUBJECT_LABEL } from './allure-options';
import { AllureProcess, allureCli } from './allure-process';
import type { RunRecord } from './run-record';
import { targetName } from './subject';

const HISTORY_RUNS = 60;
const PAGE = 'index.html';
const NO_ALLURE = `Allure results are in ${OUTPUT.allureResults}. For a report as well: npm install --save-dev allure`;

export type AllurePage = { page: string } | { problem: string };

interface ReportOptions {
  /** Allure adds the run to this file. */
  historyFile?: string;
  /** What `startAllure` has returned. */
  allure?: AllureProcess;
}

/** Starts Allure ahead of `buildAllureReport`. The caller has to stop it if no report is built. */
export function startAllure(): AllureProcess | undefined {
  const cli = allureCli();
  const page = path.join(OUTPUT.allureReport, PAGE);
  const isUsersPage = existsSync(page) && !ownNames(OUTPUT.allureReport).includes(PAGE);
  return cli && !isUsersPage ? new AllureProcess(cli, OUTPUT.allureResults) : undefined;
}

/** Builds the report from our results, and returns a line for the console. */
export async function buildAllureReport(record: RunRecord, options?: ReportOptions): Promise<string> {
  const page = path.join(OUTPUT.allureReport, PAGE);
  if (allureCli() && existsSync(page))
    return `${page} was not written by checkout-harness, so no report was built. Move it away, and run again.`;
  const built = await allurePage(`Checkouts on ${targetName(record)}`, ownResults(), options);
  if ('problem' in built) return built.problem;
  const draft = path.dirname(built.page);
  copyOwn(draft, namesIn(draft), OUTPUT.allureReport);
  return `Report: open ${page} in a browser.`;
}

/** Builds the report of a folder of results, as one file in the scratch folder. */
export async function allurePage(
  name: string,
  results: string,
  { historyFile, allure }: ReportOptions = {},
): Promise<AllurePage> {
  const cli = allureCli();
  if (!cli) return { problem: NO_ALLURE };
  const draft = path.join(scratchFolder(), 'report');
  const printed = await (allure?.results === results ? allure : new AllureProcess(cli, results)).generate({
    name,
    output: draft,
    historyPath: historyFile ?? path.join(scratchFolder(), 'history.jsonl'),
    historyLimit: HISTORY_RUNS,
    categories: { rules: CATEGORIES.map((one) => ({ name: one.name, matchers: { message: one.messageRegex } })) },
    // One file opens without a server, and can be attached to a ticket.
    plugins: { awesome: { options: { singleFile: true, groupBy: [SUBJECT_LABEL, 'feature'], reportLanguage: 'en' } } },
  });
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
