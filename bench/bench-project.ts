import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { SECOND_TRY } from '../cli/explore/summary';
import { modulePath, OUTPUT } from '../helpers/basics/paths';
import { findBrowser, PLAYWRIGHT_CHROMIUM } from '../helpers/browser/find-browser';
import { RECORD_FILE, type RunRecord, readRecord } from '../helpers/reporting/run-record';

export const CLI = modulePath('cli/main');

type Variables = Record<string, string>;

interface RunOptions {
  /** The sandbox file's text. */
  sandboxFile?: string;
  /** A config's options, as source text. */
  config?: string;
  variables?: Variables;
  /** The exit codes that are expected. Default: 0. */
  exitCodes?: number[];
}

/** The contents of `exploration.json` and `summary.txt`, and how long the command took. */
interface ExploreRun {
  seconds: number;
  summary: string;
  result: string;
  findings: { rule: string; story: string; steps: number; replays: number; repeats: number }[];
  stories: { number: number; steps: number; status: string; durationMs: number }[];
}

export function isCleanAtFirstTry({ result, summary }: ExploreRun): boolean {
  return ['clean', 'partly checked'].includes(result) && !summary.includes(SECOND_TRY);
}

/** An empty project in which whole commands are timed, from their start to their exit. */
export class BenchProject {
  readonly folder = mkdtempSync(path.join(tmpdir(), 'checkout-bench-'));
  /** The browser's path, or empty for the one that Playwright installs. */
  readonly browser = findBrowser(process.env.CHECKOUT_BROWSER, false).replace(PLAYWRIGHT_CHROMIUM, '');

  constructor() {
    process.on('exit', () => rmSync(this.folder, { recursive: true, force: true }));
  }

  /** Runs `checkout-harness run` with its defaults, the Allure report included. Returns the seconds it took. */
  harness(args: string[], { sandboxFile = '', config, variables, exitCodes }: RunOptions = {}): Promise<number> {
    const file = path.join(this.folder, 'sandbox.yaml');
    writeFileSync(file, sandboxFile);
    rmSync(path.join(this.folder, OUTPUT.history), { recursive: true, force: true });
    const command = [CLI, 'run', ...args, ...(config ? [this.configFlag(config)] : [])];
    const environment = { CHECKOUT_BROWSER: this.browser, CHECKOUT_SANDBOX_FILE: file, ...variables };
    return this.timed(command, environment, exitCodes);
  }

  /** Runs `checkout-harness explore`. `shop` is source text, or empty for the reference shop. */
  async explore(args: string[], shop = '', sandboxFile = ''): Promise<ExploreRun> {
    const file = path.join(this.folder, 'sandbox.yaml');
    writeFileSync(file, sandboxFile);
    rmSync(path.join(this.folder, OUTPUT.explore), { recursive: true, force: true });
    const command = [CLI, 'explore', ...args, ...(shop ? [this.configFlag(`shop: ${shop}`)] : [])];
    const seconds = await this.timed(
      command,
      { CHECKOUT_BROWSER: this.browser, CHECKOUT_SANDBOX_FILE: file },
      [0, 1, 3],
    );
    const read = (name: string): string => readFileSync(path.join(this.folder, OUTPUT.explore, name), 'utf8');
    return { seconds, summary: read('summary.txt'), ...JSON.parse(read('exploration.json')) };
  }

  /** Runs the plain Playwright spec in `bare/`. Returns the seconds it took. */
  bare(args: string[], variables: Variables): Promise<number> {
    const config = modulePath('bench/bare/playwright.config');
    const playwright = [require.resolve('@playwright/test/cli'), 'test', '--config', config, ...args];
    return this.timed(playwright, { BARE_BROWSER: this.browser, ...variables });
  }

  /** The flows of the latest `harness` run. */
  get flows(): RunRecord['flows'] {
    return readRecord(path.join(this.folder, OUTPUT.run, RECORD_FILE))?.flows ?? [];
  }

  private configFlag(options: string): string {
    const file = path.join(this.folder, 'bench.config.js');
    const define = `require(${JSON.stringify(modulePath('fixtures/config'))}).defineCheckoutConfig`;
    writeFileSync(file, `module.exports = ${define}({ ${options} });`);
    return `--config=${file}`;
  }

  private async timed(args: string[], variables: Variables, exitCodes = [0]): Promise<number> {
    const startedAt = performance.now();
    const child = spawn(process.execPath, args, { cwd: this.folder, env: { ...process.env, ...variables } });
    const [[code], ...output] = await Promise.all([once(child, 'exit'), text(child.stdout), text(child.stderr)]);
    if (!exitCodes.includes(code))
      throw new Error(`A run exited with ${code}, so its time says nothing:\n${output.join('').slice(-3000)}`);
    return (performance.now() - startedAt) / 1000;
  }
}

export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  return ((sorted[Math.floor(at)] ?? Number.NaN) + (sorted[Math.ceil(at)] ?? Number.NaN)) / 2;
}

export const median = (values: number[]): number => percentile(values, 0.5);

/** Figures by name. One that could not be measured here is NaN, which JSON shows as null. */
export type Figures = Record<string, number>;
