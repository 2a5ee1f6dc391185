import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { COMPILED, ROOT, TSC } from './project';

const SHOPS = [
  'examples/gift-shop/shop.ts',
  ...readdirSync(__dirname)
    .filter((name) => /-(shops|adapter)\.ts$/.test(name))
    .map((name) => `tests/support/${name}`),
];

/** Compiles the test shops once, so that the runs that tests start need no TypeScript loader. */
export default function compileShops() {
  const options = ['--ignoreConfig', '--noCheck', '--module', 'node16', '--target', 'es2023', '--rootDir', '.'];
  const args = [...options, '--outDir', COMPILED, ...SHOPS];
  execFileSync(process.execPath, [TSC, ...args], { cwd: ROOT });
}
