import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { PACKAGE_ROOT } from '../helpers/basics/paths';
import { giftShop, required } from './shops';

// The shops that the soak explores, each as source text for a config file.

/** The shops of tests/support/complaint-shops.ts whose fault breaks a rule. */
const COMPLAINTS = [
  'keeps a second payment',
  'never updates its record',
  'lets a late failure cancel the record',
  'mails on each notification',
  'takes Back for a return from the bank',
  'cancels the order on Back',
  'books only on a visit',
  'takes any final state for paid',
  'books the new basket for the old payment',
  'starts afresh at each checkout',
  'gives up on a return before the notification',
  'cancels for good when the menu is left',
  'books any finished challenge as paid',
  'thanks whoever comes back',
];

/** The tables of faulty poster shops, by their group. */
const POSTER_TABLES = {
  'after-sale': ['tests/support/after-sale-shops.ts', 'FAULTY_POSTER_SHOPS'],
  outage: ['tests/support/outage-shops.ts', 'FAULTY_OUTAGE_SHOPS'],
  race: ['tests/support/race-shops.ts', 'RACY_SHOPS'],
} as const;

export interface FaultyShop {
  group: string;
  name: string;
  source: string;
  /** What it needs as `account.capture`. */
  capture?: string;
}

type PosterTable = Record<string, { capture?: string; isQueued?: boolean }>;

const posterShop = (options: string): string =>
  `${required('tests/support/after-sale-adapter.ts')}.posterShop(${options})`;

export const soundShops = (): Record<string, string> => ({
  'the reference shop': '',
  'the gift shop': giftShop(),
  'the tea shop': `${required('examples/tea-shop/shop.ts')}.teaShop`,
  'the poster shop': posterShop("{ paidWhen: 'approved' }"),
});

export function faultyShops(): FaultyShop[] {
  const load = compile(Object.values(POSTER_TABLES).map(([file]) => file));
  const complaints = COMPLAINTS.map((name) => {
    const server = `${required('tests/support/complaint-shops.ts')}.COMPLAINTS[${JSON.stringify(name)}][1]`;
    return { group: 'complaint', name, source: giftShop(server) };
  });
  const posterShops = Object.entries(POSTER_TABLES).flatMap(([group, [file, table]]) =>
    Object.entries(load(file)[table] ?? {})
      .filter(([, { isQueued }]) => !isQueued)
      .map(([name, { capture }]) => {
        return { group, name, capture, source: posterShop(`${required(file)}.${table}[${JSON.stringify(name)}]`) };
      }),
  );
  return [...complaints, ...posterShops];
}

/** Compiles files of the tests, which are not built, and returns a function that loads one. */
function compile(files: string[]): (file: string) => Record<string, PosterTable> {
  const folder = mkdtempSync(path.join(tmpdir(), 'checkout-shops-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const tsc = path.join(PACKAGE_ROOT, 'node_modules/typescript/bin/tsc');
  const options = ['--ignoreConfig', '--noCheck', '--module', 'node16', '--target', 'es2023', '--rootDir', '.'];
  execFileSync(process.execPath, [tsc, ...options, '--outDir', folder, ...files], { cwd: PACKAGE_ROOT });
  return (file) => require(path.join(folder, file.replace(/ts$/, 'js')));
}
