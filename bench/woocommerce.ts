import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { Site } from '../fixtures/woocommerce/site';
import { detailOf } from '../helpers/basics/errors';
import { modulePath, OUTPUT } from '../helpers/basics/paths';
import { findBrowser, PLAYWRIGHT_CHROMIUM } from '../helpers/browser/find-browser';
import { RECORD_FILE, readRecord } from '../helpers/reporting/run-record';
import { settings } from '../helpers/settings/settings';
import { CLI } from './bench-project';

// Checks the harness on a real WooCommerce that has the plugins of examples/woocommerce/. See docs/woocommerce.md.

type Flags = Record<'url' | 'product' | 'user' | 'seed', string> & { coupon?: string; only?: string };

interface Check {
  gateways: Record<string, string>;
  args: string[];
  /** For a faulty gateway: what the harness has to say about it. */
  blame?: RegExp;
}

const MENU = 'standin_menu';
const SOUND = { ideal: 'standin_ideal', card: MENU, kbc: MENU, cbc: MENU, 'bank-transfer': MENU, 'sepa-debit': MENU };

function checksFor(seed: string): Record<string, Check> {
  const inSuite = (title: string): string[] => ['run', '--trace=off', `--grep=${title}`];
  const inExplore = ['explore', `--seed=${seed}`, '--max-findings=1'];
  const faulty = (gateway: string, args: string[], blame: RegExp): Check => ({
    gateways: { ideal: gateway, kbc: gateway },
    args,
    blame,
  });
  return {
    doctor: { gateways: SOUND, args: ['doctor'] },
    suite: { gateways: SOUND, args: ['run', '--trace=off'] },
    explore: { gateways: SOUND, args: ['explore', `--seed=${seed}`, '--runs=60'] },
    'fault-no-lock': faulty('faulty_no_lock', inSuite('notification comes with the return'), /fulfilled 2 times/),
    'fault-refund': faulty('faulty_refund', inSuite('staff refund in full'), /provider has refunded nothing/),
    'fault-second-payment': faulty('faulty_second_payment', inSuite('both approved'), /charged 2 times/),
    'fault-late-payment': faulty('faulty_late_payment', inExplore, /The provider took .* books say canceled/),
    'fault-trusts-return': faulty(
      'faulty_trusts_return',
      inExplore,
      /say paid, and the provider has authorized nothing/,
    ),
  };
}

/** Lists what a run or an exploration holds against the shop. */
function accusationsIn(folder: string, command: string | undefined): string[] {
  if (command === 'run') {
    const { flows = [] } = readRecord(path.join(folder, OUTPUT.run, RECORD_FILE)) ?? {};
    return flows.flatMap(({ failureClass, detail = '' }) => (failureClass === 'shop' ? detail : []));
  }
  const exploration = readFileSync(path.join(folder, OUTPUT.explore, 'exploration.json'), 'utf8');
  return JSON.parse(exploration).findings.map(({ detail }: { detail: string }) => detail);
}

function passes({ gateways, args, blame }: Check, { url, product, user, coupon }: Flags, folder: string): boolean {
  const load = (file: string): string => `require(${JSON.stringify(modulePath(file))})`;
  const options = {
    url,
    product,
    gateways,
    coupon,
    orderKeyMeta: '_standin_order_key',
    paidWhen: 'approved',
    passTime: true,
  };
  const login = `login: { user: ${JSON.stringify(user)}, applicationPassword: process.env.WOO_PASSWORD }`;
  const shop = `${load('fixtures/woocommerce/index')}.wooCommerce({ ...${JSON.stringify(options)}, ${login} })`;
  mkdirSync(folder);
  writeFileSync(
    path.join(folder, 'checkout.config.js'),
    `module.exports = ${load('fixtures/config')}.defineCheckoutConfig({ shop: ${shop} });`,
  );
  const { envFile, browser } = settings();
  const env = {
    ...process.env,
    CHECKOUT_ENV_FILE: envFile ? path.resolve(envFile) : 'none',
    CHECKOUT_BROWSER: findBrowser(browser, false).replace(PLAYWRIGHT_CHROMIUM, ''),
  };
  const { status } = spawnSync(process.execPath, [CLI, ...args], { cwd: folder, env, stdio: 'inherit' });
  return blame ? status === 1 && accusationsIn(folder, args[0]).some((detail) => blame.test(detail)) : status === 0;
}

async function checkAll(flags: Flags): Promise<boolean> {
  const { url, product, user, only = '' } = flags;
  const all = Object.entries(checksFor(flags.seed));
  const checks = all.filter(([name]) => only.split(',').some((start) => name.startsWith(start.trim())));
  if (checks.length === 0)
    throw new Error(`--only names no check. Use any of: ${all.map(([name]) => name).join(', ')}.`);
  if (!settings().account) throw new Error('Start the standin command, and put the settings that it prints in .env.');
  const gateways = Object.fromEntries(
    checks.flatMap(([, check]) => Object.values(check.gateways).map((id) => [id, id])),
  );
  const login = { user, applicationPassword: process.env.WOO_PASSWORD };
  await new Site({ url, product, gateways, login, passTime: true }).check({});

  const folder = mkdtempSync(path.join(tmpdir(), 'checkout-woocommerce-'));
  const results = checks.map(([name, check]) => {
    console.log(`\n== ${name}`);
    const startedAt = Date.now();
    const isPassed = passes(check, flags, path.join(folder, name));
    return {
      isPassed,
      line: `${isPassed ? 'ok    ' : 'FAILED'}  ${name} (${Math.round((Date.now() - startedAt) / 1000)} s)`,
    };
  });
  console.log(
    `\n${results.map(({ line }) => line).join('\n')}\nA fault is ok if it was caught. The outputs are in ${folder}`,
  );
  return results.every(({ isPassed }) => isPassed);
}

new Command('npm run test:woocommerce --')
  .description(
    "Runs the doctor, the suite and explore on a WooCommerce test site, and checks that each of the example gateway's faults is caught. WOO_PASSWORD is the application password.",
  )
  .requiredOption('--url <url>', "the site's address")
  .requiredOption('--product <id>', 'the product to buy')
  .requiredOption('--user <name>', 'a shop manager')
  .option('--coupon <code>', 'a coupon for explore to use')
  .option('--seed <n>', "explore's seed", '1')
  .option('--only <names>', 'the checks whose names start so, as in doctor,fault')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .action(async (flags: Flags) => {
    process.exitCode = (await checkAll(flags)) ? 0 : 1;
  })
  .parseAsync()
  .catch((error: unknown) => {
    console.error(detailOf(error));
    process.exitCode = 2;
  });
