import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../helpers/errors';
import { type Handover, handoverVariable } from '../helpers/handover';
import { modulePath } from '../helpers/paths';
import { type RunRecord, readRecord } from '../helpers/reporting/run-record';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Finished {
  /** Absent if the runner never got as far as its reporters, or was killed. */
  record?: RunRecord;
  exitCode: number | null;
  wasStopped: boolean;
}

/** Runs `playwright test` with our config, unless the arguments name another. */
export async function runPlaywright(args: string[], handover: Handover & { recordFile: string }): Promise<Finished> {
  rmSync(handover.recordFile, { force: true });
  const config = configArguments(args).length > 0 ? [] : ['--config', configFile()];
  const child = spawn(process.execPath, [playwrightCli(), 'test', ...config, ...args], {
    stdio: 'inherit',
    env: { ...process.env, ...handoverVariable({ ...handover, commandPid: process.pid }) },
  });

  let wasStopped = false;
  // SIGINT is the one on which Playwright closes its browsers and reports. On Windows the console has sent it already.
  const stop = (): void => {
    wasStopped = true;
    if (process.platform !== 'win32') child.kill('SIGINT');
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  const [exitCode] = await once(child, 'exit');
  for (const signal of STOP_SIGNALS) process.off(signal, stop);

  const record = readRecord(handover.recordFile);
  return { record: record && { ...record, wasInterrupted: record.wasInterrupted || wasStopped }, exitCode, wasStopped };
}

/** The `--config` among the arguments, with its value. */
export function configArguments(args: string[]): string[] {
  const at = args.findIndex((arg) => /^(-c|--config)(=|$)/.test(arg));
  return at === -1 ? [] : args.slice(at, args[at]?.includes('=') ? at + 1 : at + 2);
}

/** A project's playwright.config may be for its other tests. It counts only if it is made with our function. */
function configFile(): string {
  const named = (base: string): string[] =>
    ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
      .map((extension) => `${base}.config.${extension}`)
      .filter((file) => existsSync(file));
  const isOurs = (file: string): boolean => readFileSync(file, 'utf8').includes('defineCheckoutConfig');
  return path.resolve(named('checkout')[0] ?? named('playwright').find(isOurs) ?? modulePath('playwright.config'));
}

function playwrightCli(): string {
  try {
    return require.resolve('@playwright/test/cli');
  } catch {
    throw new InputError('@playwright/test is not installed. Add it with: npm install --save-dev @playwright/test');
  }
}
