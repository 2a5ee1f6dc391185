import path from 'node:path';
import { type Browser, chromium } from '@playwright/test';
import { accountFor } from '../../fixtures/flow/worker-context';
import { detailOf, InputError, messageOf } from '../../helpers/basics/errors';
import { OUTPUT, PACKAGE_ROOT, shownPath } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import { findBrowser } from '../../helpers/browser/find-browser';
import { launchOptionsFor } from '../../helpers/browser/launch-options';
import { Connection } from '../../helpers/provider/connection';
import { preflight } from '../../helpers/provider/preflight';
import type { SeparateStandin } from '../../helpers/provider/standin-controls';
import { Transport } from '../../helpers/provider/transport';
import { printable } from '../../helpers/reporting/console-text';
import { targetName } from '../../helpers/reporting/subject';
import { type ProviderAccount, settings, targetFacts } from '../../helpers/settings/settings';
import { checkProvider } from './checks';
import { conclusionOf } from './conclusion';
import { DoctorRun } from './doctor-run';
import { Draft } from './draft';
import { type Finding, findingText, miss, note, ok } from './finding';
import { ProviderBrowser } from './pages/provider-browser';
import type { PatchEntry } from './patch';
import { describeSettings } from './settings-check';
import { Shapes } from './shapes';
import { checkShop, shopConfigFile } from './shop';
import { writePatch } from './write-patch';

const SHAPES_FILE = path.join(OUTPUT.doctor, 'shapes.json');
const NOT_WRITTEN =
  'Nothing is written, as the embedded stand-in says nothing about your account. Set the credentials first.';

const print = (text: string): void => console.log(printable(settings().scrub(text)));

/** Collects findings, and prints each as it comes. */
class Report {
  readonly findings: Finding[] = [];

  readonly heading = (title: string): void => print(`${this.findings.length > 0 ? '\n' : ''}${title}`);

  readonly add = (finding: Finding): void => {
    this.findings.push(finding);
    print(findingText(finding));
  };
}

export default async function doctor(_args: string[], flags: { write?: boolean; config?: string }): Promise<number> {
  const config = shopConfigFile(flags.config);
  const report = new Report();
  const draft = new Draft(settings());
  report.heading('Settings');
  describeSettings(settings()).forEach(report.add);

  const { stop, ...account } = await accountFor(settings());
  const browser = await startBrowser(report);
  let standin: SeparateStandin | undefined;
  try {
    report.heading('Connection');
    try {
      standin = await preflight(account, settings());
    } catch (error) {
      report.add(miss(detailOf(error)));
      return error instanceof InputError ? 2 : 3;
    }
    report.add(ok(`The ${standin ? 'stand-in' : 'provider'} answers, and takes the credentials`));
    const separate = standin ? 'standin' : 'sandbox';
    await experiment(account, stop ? 'embedded' : separate, browser, draft, report);
  } finally {
    await Promise.all([browser?.close(), stop?.()]);
  }

  // Written before the shop is checked, so that a crash there cannot lose what has been learned.
  const leftOut = flags.write && !stop ? save(draft, report) : undefined;
  report.heading('Your shop');
  if (!config) report.add(note('There is no config, so the flows use the reference shop.'));
  else if (browser) (await checkShop(config, draft)).forEach(report.add);

  const name = targetName(targetFacts(settings(), standin));
  const { text, exitCode } = conclusionOf(report.findings, draft, name, leftOut);
  print(`\nFor a bug report, attach ${shownPath(SHAPES_FILE)}: the shapes of what the provider sent, without values.`);
  if (flags.write && stop) print(NOT_WRITTEN);
  print(`\n${text}`);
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

async function startBrowser(report: Report): Promise<Browser | undefined> {
  report.heading('Browser');
  try {
    const found = findBrowser(settings().browser, false);
    const browser = await chromium.launch(launchOptionsFor(found, settings().proxy));
    report.add(ok(`Chromium ${browser.version()} starts: ${found}`));
    return browser;
  } catch (error) {
    report.add(miss(`${messageOf(error).split('\n')[0]} Set CHECKOUT_BROWSER to a Chromium that starts.`));
    return undefined;
  }
}

async function experiment(
  account: ProviderAccount,
  target: DoctorRun['target'],
  browser: Browser | undefined,
  draft: Draft,
  report: Report,
): Promise<void> {
  const { sandbox, scrub, proxy } = settings();
  const shapes = new Shapes(scrub);
  const transport = new Transport(proxy);
  const connection = new Connection({ account, sandbox, transport, scrub, record: shapes.record });
  const providerBrowser = browser && (await ProviderBrowser.start(browser, connection, shapes));
  const run = new DoctorRun(draft, connection, target, providerBrowser, report.add);
  try {
    await checkProvider(run, report.heading);
  } finally {
    await Promise.all([providerBrowser?.stop(), transport.close()]);
  }
  const { version } = require(path.join(PACKAGE_ROOT, 'package.json'));
  writeAtomically(SHAPES_FILE, { formatVersion: 1, version, target, payments: run.payments, ...shapes.all });
}
