import { execFileSync } from 'node:child_process';
import { COMPILED, ROOT, TSC } from './project';

const SHOPS = [
  'examples/gift-shop/shop',
  ...['complaint', 'faulty', 'menu', 'sound', 'switched'].map((kind) => `tests/support/${kind}-shops`),
];

/** Compiled once, so that the many nested runs need no loader for TypeScript. */
export default function compileShops() {
  const options = ['--ignoreConfig', '--noCheck', '--module', 'node16', '--target', 'es2023', '--rootDir', '.'];
  const args = [...options, '--outDir', COMPILED, ...SHOPS.map((shop) => `${shop}.ts`)];
  execFileSync(process.execPath, [TSC, ...args], { cwd: ROOT });
}
