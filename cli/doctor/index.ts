import { type Browser, chromium } from '@playwright/test';
import { accountFor } from '../../fixtures/flow/worker-context';
import { detailOf, InputError, messageOf } from '../../helpers/basics/errors';
import { shownPath } from '../../helpers/basics/paths';
import { findBrowser } from '../../helpers/browser/find-browser';
import { launchOptionsFor } from '../../helpers/browser/launch-options';
import { preflight } from '../../helpers/provider/preflight';
import type { SeparateStandin } from '../../helpers/provider/standin-controls';
import { targetName } from '../../helpers/reporting/subject';
import { settings, targetFacts } from '../../helpers/settings/settings';
import { conclusionOf } from './conclusion';
import { Draft } from './draft';
import { experiment, SHAPES_FILE } from './experiment';
import { inconclusive, miss, note, ok } from './finding';
import { Interruption } from './interruption';
import type { PatchEntry } from './patch';
import { Report } from './report';
import { describeSettings } from './settings-check';
import { checkShop, shopConfigFile } from './shop';
import { writePatch } from './write-patch';

const NOT_WRITTEN =
  "Nothing is written, as a stand-in says nothing about your account. Set the sandbox's credentials first.";
/** An interrupted check may still have a timer, which would keep the process alive. */
const EXIT_AFTER_MS = 200;

interface Flags {
  write?: boolean;
  config?: string;
}

export default async function doctor(_args: string[], flags: Flags): Promise<number> {
  const interruption = new Interruption();
  const report = new Report(settings().scrub);
  try {
    return await examine(flags, report, interruption);
  } catch (error) {
    if (!interruption.signal.aborted) throw error;
    report.print('\nInconclusive: the doctor was interrupted. Nothing is written.');
    setTimeout(() => process.exit(), EXIT_AFTER_MS).unref();
    return 3;
  }
}

async function examine(flags: Flags, report: Report, interruption: Interruption): Promise<number> {
  const config = shopConfigFile(flags.config);
  const draft = new Draft(settings());
  report.heading('Settings');
  describeSettings(settings()).forEach(report.add);

  const { stop, ...account } = await accountFor(settings());
  const browser = await startBrowser(report);
  let standin: SeparateStandin | undefined;
  let writeResults: () => void;
  try {
    report.heading('Connection');
    try {
      standin = await interruption.race(() => preflight(account, settings()));
    } catch (error) {
      interruption.signal.throwIfAborted();
      report.add(miss(detailOf(error)));
      return error instanceof InputError ? 2 : 3;
    }
    report.add(ok(`The ${standin ? 'stand-in' : 'provider'} answers, and accepts the credentials`));
    const separate = standin ? 'standin' : 'sandbox';
    writeResults = await experiment(
      { account, browser, target: stop ? 'embedded' : separate },
      draft,
      report,
      interruption,
    );
  } finally {
    await Promise.all([browser?.close(), stop?.()]);
  }

  interruption.signal.throwIfAborted();
  // Not raced: the runner gets the signal too, and has to close its browser and the shop.
  const ofShop = config && browser ? await checkShop(config, draft) : undefined;
  interruption.signal.throwIfAborted();
  report.heading('Your shop');
  if (!config) report.add(note('There is no config, so the flows use the reference shop.'));
  else (ofShop ?? [inconclusive('Your shop was not tried, as there is no browser.')]).forEach(report.add);

  // Nothing is written before this point, and nothing is awaited after it.
  const isStandin = Boolean(stop ?? standin);
  const leftOut = flags.write && !isStandin ? save(draft, report) : undefined;
  saveResults(writeResults, report);
  if (flags.write && isStandin) report.print(NOT_WRITTEN);
  const target = { name: targetName(targetFacts(settings(), standin)), isStandin };
  const { text, exitCode } = conclusionOf(report.findings, draft, target, leftOut);
  report.print(`\n${text}`);
  return exitCode;
}

/** Writes the sandbox file. Returns the entries that were left out, or undefined if it could not be written. */
function save({ file, learned }: Draft, report: Report): PatchEntry[] | undefined {
  try {
    return writePatch(file, learned);
  } catch (error) {
    report.heading('The sandbox file');
    report.add(miss(`Nothing is written to ${file}. ${messageOf(error)}`));
    return undefined;
  }
}

/** Writes the files for a bug report. If that fails, what was learned is still printed. */
function saveResults(write: () => void, report: Report): void {
  const file = shownPath(SHAPES_FILE);
  try {
    write();
    report.print(`\nFor a bug report, attach ${file}: the shapes of what the provider sent, without values.`);
  } catch (error) {
    report.print(`\n${file} could not be written. ${messageOf(error)}`);
  }
}

async function startBrowser(report: Report): Promise<Browser | undefined> {
  report.heading('Browser');
  try {
    const found = findBrowser(settings().browser, false);
    // Playwright's own handlers would close the browser under a running check, or exit with 130.
    const signals = { handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };
    const browser = await chromium.launch({ ...launchOptionsFor(found, settings().proxy), ...signals });
    report.add(ok(`Chromium ${browser.version()} starts: ${found}`));
    return browser;
  } catch (error) {
    report.add(miss(`${messageOf(error).split('\n')[0]} Set CHECKOUT_BROWSER to a Chromium that starts.`));
    return undefined;
  }
}
