// What a clone needs before any command: the right Node, its packages and a fresh build. Uses Node's own modules only.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
const SOURCES = ['bench', 'cli', 'fixtures', 'flows', 'helpers', 'shop', 'standin'];

/** @type {(message: string) => never} */
function stop(message) {
  console.error(message);
  process.exit(2);
}

/**
 * Calls `make` unless the stamp file shows that it was last called with the same inputs.
 * @type {(stampFile: string, inputs: string, make: () => void) => void}
 */
function unlessCurrent(stampFile, inputs, make) {
  const file = path.join(ROOT, stampFile);
  const stamp = createHash('sha256').update(inputs).digest('hex');
  if (existsSync(file) && readFileSync(file, 'utf8') === stamp) return;
  make();
  writeFileSync(file, stamp);
}

/**
 * Returns the path of the script behind a package's command.
 * @type {(name: string, command: string) => string}
 */
export function programOf(name, command) {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => path.join(folder, name, 'package.json')).find((file) => existsSync(file));
  if (!manifest) stop(`${name} is not installed. Run: npm ci`);
  return path.join(path.dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin[command]);
}

/** @type {() => void} */
export function install() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    stop(`Node 20.19 or later is needed, and this is ${process.versions.node}.`);
  unlessCurrent('node_modules/.installed', readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8'), () => {
    console.error('Installing packages.');
    // Output goes to stderr, so that a command's own stdout stays clean. Windows finds npm only through a shell.
    const command = 'npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund --prefer-offline';
    const { status } = spawnSync(command, { cwd: ROOT, shell: true, stdio: ['ignore', 2, 2] });
    if (status !== 0) stop('The packages could not be installed. Check the network and what npm says above.');
  });
}

/** @type {() => void} */
export function build() {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) => path.join(folder, name)),
  );
  const inputs = [...files.filter((file) => file.endsWith('.ts')), 'playwright.config.ts', 'package-lock.json']
    .map((file) => `${file} ${statSync(path.join(ROOT, file)).mtimeMs}`)
    .join('\n');
  unlessCurrent('dist/.built', inputs, () => {
    rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
    // Only npm test checks types, so that a half-written flow does not stop the doctor or the stand-in.
    const args = [programOf('typescript', 'tsc'), '--project', 'tsconfig.build.json', '--noCheck'];
    spawnSync(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 2, 2] });
    if (!existsSync(path.join(ROOT, 'dist/cli/main.js'))) stop('The build failed. See above.');
    chmodSync(path.join(ROOT, 'dist/cli/main.js'), 0o755);
  });
}

/**
 * Returns the environment without the user's settings, so that the project's own checks run alike everywhere.
 * @type {() => NodeJS.ProcessEnv}
 */
export function neutralEnvironment() {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^CHECKOUT_/i.test(name) || name === 'CHECKOUT_BROWSER',
  );
  const sandboxFile = path.join(ROOT, 'templates', 'sandbox.yaml');
  return { ...Object.fromEntries(inherited), CHECKOUT_ENV_FILE: 'none', CHECKOUT_SANDBOX_FILE: sandboxFile };
}
