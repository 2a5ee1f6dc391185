import { type ChildProcess, execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../run/scratch';

/** Allure imports its config once it has loaded. This one waits for the options, and exits if the command has ended. */
const WAITING_CONFIG = `import { text } from 'node:stream/consumers';
const options = await text(process.stdin);
if (!options) process.exit();
export default JSON.parse(options);
`;

export function allureCli(): string | undefined {
  const folders = [path.resolve('node_modules'), ...(require.resolve.paths('allure') ?? [])];
  return folders.map((modules) => path.join(modules, 'allure', 'cli.js')).find((file) => existsSync(file));
}

/**
 * One `allure generate`, which starts at once and reads the results only when it is given its options. Allure spends
 * most of its second on loading its own code, and can do that while the flows run.
 */
export class AllureProcess {
  private child?: ChildProcess;
  private readonly printed: Promise<string>;

  constructor(
    cli: string,
    readonly results: string,
  ) {
    const config = path.join(scratchFolder(), 'allurerc.mjs');
    writeFileSync(config, WAITING_CONFIG);
    // The exit code is not needed: the report's page shows whether Allure has succeeded.
    this.printed = new Promise((resolve) => {
      const args = [cli, 'generate', results, '--config', config];
      this.child = execFile(process.execPath, args, (_error, stdout, stderr) => resolve(stderr || stdout));
    });
    // If Allure has ended early, what it printed says why.
    this.child?.stdin?.on('error', () => {});
  }

  /** Builds the report, and returns what Allure has printed. */
  generate(options: object): Promise<string> {
    this.child?.stdin?.end(JSON.stringify(options));
    return this.printed;
  }

  stop(): void {
    this.child?.kill();
  }
}
