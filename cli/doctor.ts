import { type Browser, chromium } from '@playwright/test';
import { accountFor } from '../fixtures/rig';
import { findBrowser } from '../helpers/browser/find-browser';
import { launchOptionsFor } from '../helpers/browser/launch-options';
import { checkMethods, checkShapes } from '../helpers/doctor/account';
import { checkCards } from '../helpers/doctor/card-paths';
import { type Finding, findingText, fixesText, miss, ok } from '../helpers/doctor/finding';
import { checkIdealPage, forgetSavedPages } from '../helpers/doctor/ideal-page';
import { missFrom, Probe } from '../helpers/doctor/probe';
import { FlowError, InputError, messageOf } from '../helpers/errors';
import { ProviderClient } from '../helpers/provider/client';
import { Connection } from '../helpers/provider/connection';
import { preflight } from '../helpers/provider/preflight';
import type { SeparateStandin } from '../helpers/provider/standin-controls';
import { Transport } from '../helpers/provider/transport';
import { printable } from '../helpers/reporting/console-text';
import { targetName } from '../helpers/reporting/subject';
import { CREDENTIALS } from '../helpers/settings/names';
import { settings as readSettings, type Settings, targetFacts } from '../helpers/settings/settings';

export default async function doctor(): Promise<number> {
  const settings = readSettings();
  const { sandbox, scrub, sandboxFile } = settings;
  const print = (text: string): void => console.log(printable(scrub(text)));
  const findings: Finding[] = [];
  const section = async (title: string, check: () => Promise<Finding[]> | Finding[]): Promise<void> => {
    print(`${findings.length > 0 ? '\n' : ''}${title}`);
    const found = await Promise.resolve(check()).catch((error: unknown) => [missFrom(title, error)]);
    findings.push(...found);
    print(found.map(findingText).join('\n'));
  };
  await section('Settings', () => describe(settings));

  const transport = new Transport(settings.proxy);
  const { stop, ...account } = await accountFor(settings);
  let browser: Browser | undefined;
  let standin: SeparateStandin | undefined;
  try {
    await section('Browser', async () => {
      try {
        const found = findBrowser(settings.browser, false);
        browser = await chromium.launch(launchOptionsFor(found, settings.proxy));
        return [ok(`Chromium ${browser.version()} starts: ${found}`)];
      } catch (error) {
        return [miss(`${messageOf(error).split('\n')[0]} Set CHECKOUT_BROWSER to a Chromium that starts.`)];
      }
    });
    let refusal: unknown;
    try {
      standin = await preflight(account, settings);
    } catch (error) {
      refusal = error;
    }
    const problem = refusal instanceof FlowError ? refusal.detail : refusal ? messageOf(refusal) : undefined;
    await section('Connection', () => [
      problem ? miss(problem) : ok(`The ${standin ? 'stand-in' : 'provider'} answers, and takes the credentials`),
    ]);
    if (refusal) return refusal instanceof InputError ? 2 : 3;

    forgetSavedPages();
    const probe = new Probe(new ProviderClient(new Connection({ account, sandbox, transport, scrub })), settings);
    await section('Payment methods', () => checkMethods(probe));
    await section('Test cards', () => checkCards(probe));
    await section("iDEAL's page", () =>
      browser ? checkIdealPage(probe, browser) : [miss('Not tried without a browser.')],
    );
    await section('Responses', () => checkShapes(probe));
  } finally {
    await Promise.all([browser?.close(), transport.close(), stop?.()]);
  }

  const misses = findings.filter(({ status }) => status === 'miss').length;
  const fixes = fixesText(findings);
  print(`\n${misses === 0 ? 'No misses' : `${misses} miss(es)`} on ${targetName(targetFacts(settings, standin))}.`);
  if (fixes) print(`Put these lines in ${sandboxFile ?? 'sandbox.yaml'}, and run the doctor again:\n\n${fixes}`);
  return misses === 0 ? 0 : 1;
}

function describe(settings: Settings): Finding[] {
  const { given, sandboxFile, target, proxy, updatePort } = settings;
  const isSecret = (name: string): boolean => CREDENTIALS.some((credential) => credential === name);
  const hasNoUpdateUrl = target === 'sandbox' && !updatePort;
  return [
    ok(
      `The target is ${targetName(targetFacts(settings))}${target === 'standin' && !given.CHECKOUT_TARGET ? ', as no credential is set' : ''}`,
    ),
    ...Object.entries(given).map(([name, { value, from }]) =>
      ok(`${name} is ${isSecret(name) ? 'set' : value}, from ${from}`),
    ),
    ok(sandboxFile ? `The sandbox file is ${sandboxFile}` : 'There is no sandbox file, so every guess has its default'),
    ...(proxy.https ? [ok(`The proxy is ${new URL(proxy.https).host}`)] : []),
    ...(hasNoUpdateUrl
      ? [{ status: 'note' as const, text: 'On a sandbox, the notification flows need CHECKOUT_UPDATE_PORT.' }]
      : []),
  ];
}
