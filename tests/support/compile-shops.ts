import { execFileSync } from 'node:child_process';
import { COMPILED, ROOT, TSC } from './project';

const SHOPS = [
  'examples/gift-shop/shop',
  ...['complaint', 'faulty', 'menu', 'sound', 'staging', 'switched'].map((kind) => `tests/support/${kind}-shops`),
];

/** Compiles the test shops once, so that the runs that tests start need no TypeScript loader. */
export default function compileShops() {
  const options = ['--ignoreConfig', '--noCheck', '--module', 'node16', '--target', 'es2023', '--rootDir', '.'];
  const args = [...options, '--outDir', COMPILED, ...SHOPS.map((shop) => `${shop}.ts`)];
  execFileSync(process.execPath, [TSC, ...args], { cwd: ROOT });
}
