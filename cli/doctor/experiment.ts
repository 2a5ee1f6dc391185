import path from 'node:path';
import type { Browser } from '@playwright/test';
import { OUTPUT, PACKAGE_ROOT } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import { Connection } from '../../helpers/provider/connection';
import { Transport } from '../../helpers/provider/transport';
import { type ProviderAccount, settings } from '../../helpers/settings/settings';
import { providerChecks } from './checks';
import { DoctorRun } from './doctor-run';
import type { Draft } from './draft';
import type { Interruption } from './interruption';
import { ProviderBrowser } from './pages/provider-browser';
import { Probe } from './probe';
import type { Report } from './report';
import { Rounds } from './rounds';
import { Shapes } from './shapes';

export const SHAPES_FILE = path.join(OUTPUT.doctor, 'shapes.json');

interface Subject {
  account: ProviderAccount;
  target: DoctorRun['target'];
  browser: Browser | undefined;
}

/** Runs the checks of the provider, and leaves what they confirm in the draft. Returns a function that writes their files. */
export async function experiment(
  { account, target, browser }: Subject,
  draft: Draft,
  report: Report,
  interruption: Interruption,
): Promise<() => void> {
  const { sandbox, scrub, proxy } = settings();
  const shapes = new Shapes(scrub);
  const transport = new Transport(proxy);
  const connection = new Connection({
    ...{ account, sandbox, transport, scrub, record: shapes.record },
    around: (_purpose, call) => interruption.race(call),
  });
  const providerBrowser = browser && (await ProviderBrowser.start(browser, connection, shapes));
  const run = new DoctorRun(draft, connection, target, providerBrowser);
  const { recheck } = sandbox.timeouts;
  const rounds = new Rounds(run, report, interruption.signal, recheck && recheck * 1000);
  try {
    await interruption.race(() => rounds.run(() => providerChecks(new Probe(run))));
  } finally {
    await Promise.all([providerBrowser?.stop(), transport.close()]);
  }
  return () => {
    const { version } = require(path.join(PACKAGE_ROOT, 'package.json'));
    run.savedPages.write();
    writeAtomically(SHAPES_FILE, { formatVersion: 1, version, target, payments: run.payments, ...shapes.all });
  };
}
