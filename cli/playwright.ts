import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { InputError } from '../helpers/basics/errors';
import { type RunRecord, readRecord } from '../helpers/reporting/run-record';
import { readArguments } from '../helpers/run/arguments';
import { BUNDLED_CONFIG, defaultConfigFile } from '../helpers/run/config-file';
import { checkPlaywrightVersion } from '../helpers/run/playwright-version';
import { type RunRequest, runRequest } from '../helpers/run/request';
import { scratchFolder } from '../helpers/run/scratch';
import { SharedFile } from '../helpers/run/shared-files';
import { withoutInternalFrames } from './runner-stderr';

const DRAIN_MS = 1000;
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export const NO_RECORD =
  'The run recorded no results. Keep the reporters that defineCheckoutConfig sets, and pass your own to it as an option.';

export interface Finished {
  /** Absent if the runner never got as far as its reporters, or was killed. */
  record?: RunRecord;
  exitCode: number | null;
  wasStopped: boolean;
  /** It ended without the record that it owed. If false without a record, it only listed flows or printed an error. */
  wasCutShort: boolean;
}

/** Runs `playwright test` with our config, unless the arguments name another. */
export async function runPlaywright(args: string[], request: RunRequest): Promise<Finished> {
  const cli = playwrightCli();
  // The config checks this too, but an old Playwright refuses our arguments before it loads the config.
  checkPlaywrightVersion();
  const recordFile = new SharedFile(path.join(scratchFolder(), `${randomUUID()}.json`));
  const config = readArguments(args).config ? undefined : defaultConfigFile();
  const env = { ...(config === BUNDLED_CONFIG ? reportFolders() : {}), ...process.env };
  runRequest.write({ ...request, command: { pid: process.pid, recordFile: recordFile.path } }, env);
  const child = spawn(process.execPath, [cli, 'test', ...(config ? ['--config', config] : []), ...args], {
    stdio: ['inherit', 'inherit', 'pipe'],
    env,
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    process.stderr.write(withoutInternalFrames(text, recordFile.exists));
  });

  let wasStopped = false;
  // Only on SIGINT does Playwright close its browsers and report. On Windows the console has sent it already.
  const stop = (): void => {
    wasStopped = true;
    if (process.platform !== 'win32') child.kill('SIGINT');
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  const [exitCode, killedBy] = await once(child, 'exit');
  for (const signal of STOP_SIGNALS) process.off(signal, stop);
  // A process that the user's set-up left running may hold the pipe open.
  await finished(child.stderr, { signal: AbortSignal.timeout(DRAIN_MS) }).catch(() => child.stderr.destroy());

  const record = readRecord(recordFile.path);
  const wasCutShort = !record && (recordFile.exists || wasStopped || exitCode === null);
  const cause = wasStopped ? 'interrupted' : (killedBy ?? `exit code ${exitCode}`);
  if (wasCutShort) console.error(`The runner ended without a result (${cause}).`);
  return { record, exitCode, wasStopped, wasCutShort };
}

/** Redirects the reports that Playwright writes beside the config, as the bundled config is inside the package. */
const reportFolders = (): NodeJS.ProcessEnv => ({
  PLAYWRIGHT_BLOB_OUTPUT_DIR: path.resolve('blob-report'),
  ...(process.env.PLAYWRIGHT_HTML_REPORT ? {} : { PLAYWRIGHT_HTML_OUTPUT_DIR: path.resolve('playwright-report') }),
});

function playwrightCli(): string {
  try {
    return require.resolve('@playwright/test/cli');
  } catch {
    throw new InputError('@playwright/test is not installed. Add it with: npm install --save-dev @playwright/test');
  }
}
