import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '../..');
export const CLI = path.join(ROOT, 'dist/cli/main.js');
export const TSC = path.join(ROOT, 'node_modules/typescript/bin/tsc');
const PLAYWRIGHT = require.resolve('@playwright/test/cli');

/** Returns source text that loads one of the repository's files. */
export const required = (file) => `require(${JSON.stringify(path.join(ROOT, file))})`;
export const COMPILED = 'node_modules/.cache/checkout-harness/shops';
/** Returns source text that loads a shop which compile-shops.ts compiled before the tests. */
export const compiled = (file) => required(`${COMPILED}/${file}`);
export const GIFT_SHOP = `${compiled('examples/gift-shop/shop')}.giftShop`;
/** Turns Playwright's loader back on, for a project that has TypeScript or ES modules. */
export const WITH_LOADER = { PW_DISABLE_TS_ESM: '' };

const NOT_INHERITED = /^(CHECKOUT|CI_|TEST_|PW_|PLAYWRIGHT_(TEST|JSON)|GITHUB_|FORCE_COLOR|npm_(?!config))/;
const BUNDLED_JOURNEYS =
  `3ds1 3ds2 kbc ideal-token ideal menu cards methods orders captures refunds chargebacks reconciliation tokens
  3ri pos notifications formats faults scenario`.split(/\s+/);

/** A user's folder, in which commands are run as the user would. */
export class Project {
  constructor(
    readonly folder,
    public env = {},
  ) {}

  path(name) {
    return path.join(this.folder, name);
  }

  write(name, content) {
    mkdirSync(path.dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  /** Writes a spec file of the user's, with `test` and `expect` imported. */
  writeFlow(name, body, folder = 'flows') {
    const fixtures = JSON.stringify(path.join(ROOT, 'dist/fixtures'));
    this.write(`${folder}/${name}.spec.js`, `const { test, expect } = require(${fixtures});\n${body}`);
  }

  /** Writes a config with these options, given as source text. */
  useConfig(options, file = 'checkout.config.js') {
    this.write(file, `module.exports = ${required('dist/fixtures/config')}.defineCheckoutConfig({ ${options} });`);
  }

  /** Writes a config without the bundled flows, for tests of a command rather than of the suite. */
  useOwnFlowsOnly(options = '', file = undefined) {
    this.useConfig(`projects: [{ name: 'own', testDir: 'flows' }], ${options}`, file);
  }

  /** Writes a policy under which a sign-off does not require the bundled flows. */
  leaveOutBundled({ except = [], leaveOut = [], waive = [] } = {}) {
    const rules = BUNDLED_JOURNEYS.filter((journey) => !except.includes(journey)).map((journey) => ({
      journey,
      reason: 'Not under test',
    }));
    this.write('signoff-policy.yaml', JSON.stringify({ leaveOut: [...rules, ...leaveOut], waive }));
  }

  /** Saves the second that Allure takes, in a test that reads neither its report nor its trends. */
  skipReport() {
    // A command builds no report over a page of the user's.
    this.write('allure-report/index.html', '');
  }

  useShop(shop) {
    this.useConfig(`shop: ${shop}`);
  }

  /** Makes an empty commit, in a new repository if the folder has none, and returns its hash. */
  commit() {
    const git = (...args) => execFileSync('git', args, { cwd: this.folder, encoding: 'utf8' }).trim();
    git('init', '--quiet');
    git(
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      'commit',
      '--allow-empty',
      '--no-gpg-sign',
      '-qm.',
    );
    return git('rev-parse', 'HEAD');
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  json(name) {
    return JSON.parse(this.read(name));
  }

  has(name) {
    return existsSync(this.path(name));
  }

  /** Starts a program in the folder. `printed` grows as it runs, and `output` has both stdout and stderr. */
  start(args, env = {}, program = process.execPath) {
    // Extra certificates slow the start of every process, and only npm has a use for them.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !NOT_INHERITED.test(name) && (program === 'npm' || name !== 'NODE_EXTRA_CA_CERTS'),
    );
    const child = spawn(program, args, {
      cwd: this.folder,
      // Playwright's loader takes a fifth of a short run.
      env: { ...Object.fromEntries(inherited), PW_DISABLE_TS_ESM: '1', ...this.env, ...env },
      shell: program === 'npm',
    });
    const printed = { stdout: '', output: '' };
    child.stdout.on('data', (chunk) => (printed.stdout += chunk));
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed.output += chunk));
    return { child, printed, finished: once(child, 'close').then(([code]) => ({ code, ...printed })) };
  }

  cli(args, env = {}) {
    return this.start([CLI, ...args], env).finished;
  }

  /** Runs plain `playwright test`, which is quicker than the `run` command because it builds no report. */
  async flows(args, env = {}) {
    const file = this.has('checkout.config.js') ? 'checkout.config.js' : path.join(ROOT, 'dist/playwright.config.js');
    const config = args.includes('--config') ? [] : ['--config', file];
    const result = await this.start([PLAYWRIGHT, 'test', ...config, ...args], env).finished;
    return { ...result, flows: this.has('run-results/run.json') ? this.json('run-results/run.json').flows : [] };
  }

  /**
   * Plays cases of `{ titles, shop, baseUrl }` in one run, since a runner takes as long to start as three flows. Returns
   * each case with its `flows`. A `baseUrl` is chosen by worker index, and a failed flow makes Playwright start a new
   * worker. So with `baseUrl`, only the last flow of a case may fail.
   */
  async playEach(cases, env = {}) {
    const testDir = JSON.stringify(path.join(ROOT, 'dist/flows'));
    const projects = cases.map(
      ({ titles, shop }, index) =>
        `{ name: '${index}', testDir: ${testDir}, grep: ${RegExp(titles.join('|'))}, use: { shop: ${shop} } }`,
    );
    this.useConfig(`projects: [${projects}]`);
    // Each project gets a new worker, which loads the config again.
    const chooseProvider = `const url = ${JSON.stringify(cases.map(({ baseUrl }) => baseUrl))}[process.env.TEST_WORKER_INDEX];
      if (url) process.env.CHECKOUT_BASE_URL = url;`;
    this.write('checkout.config.js', chooseProvider + this.read('checkout.config.js'));
    const { flows, output } = await this.flows(['--trace=off', '--workers=1'], env);
    if (flows.length === 0) throw new Error(output);
    return cases.map((given, index) => ({ ...given, flows: flows.filter(({ project }) => project === String(index)) }));
  }

  /**
   * Plays cases of `{ name, file, server, isFaulty }` on gift shops that share a worker, and returns each with its
   * `flow`. A faulty case is declared with `test.fail`: Playwright then keeps its worker, and the record still says failed.
   * A case may give another adapter as `shop`, in source text. Cases with the same one share a worker.
   */
  async playScenarios(cases, members = '', env = {}) {
    const switched = compiled('tests/support/switched-shops');
    const shopOf = ({ shop }) => shop ?? `{ ...${GIFT_SHOP}(${switched}.SwitchedShop), ${members} }`;
    const declare = ({ name, file, server, isFaulty, shop }) => `test.describe(() => {
      const scenario = readScenario(${JSON.stringify(file)}, cards);
      test.use(browserOf(scenario));
      test${isFaulty ? '.fail' : ''}(${JSON.stringify(name)}, ({ play }) => {
        ${shop && !server ? '' : `${switched}.switchTo(${server});`}
        return play(scenario);
      });
    });`;
    const projects = [...new Set(cases.map(shopOf))].map((shop, index) => {
      this.writeFlow(
        'stories',
        `const { readScenario } = ${required('dist/fixtures/scenarios/file/read-scenario')};
        const { browserOf } = ${required('dist/fixtures/scenarios/suite')};
        const { cards } = ${required('dist/helpers/settings/sandbox-file')}.readSandboxFile();
        ${cases
          .filter((given) => shopOf(given) === shop)
          .map(declare)
          .join('\n')}`,
        `flows/${index}`,
      );
      return `{ name: 'shop ${index}', testDir: 'flows/${index}', use: { shop: ${shop} } }`;
    });
    this.useConfig(`projects: [${projects}]`);
    // A flow on a faulty shop mostly waits for a timeout, so several can share the CPU.
    const workers = cases.filter(({ isFaulty }) => isFaulty).length > 10 ? 3 : 1;
    const { flows, output } = await this.flows(['--trace=off', `--workers=${workers}`], env);
    if (flows.length !== cases.length) throw new Error(output);
    return cases.map((given) => ({ ...given, flow: flows.find(({ title }) => title === given.name) }));
  }

  /**
   * Plays cases of `{ titles, before, isFaulty, hasNoScenario }` in one worker, with the source text `before` run ahead of
   * each flow. The bundled specs are loaded again for each case. Returns each case with its `flows`.
   */
  async playInTurn(cases, options = '') {
    const specs = readdirSync(path.join(ROOT, 'flows')).filter((name) => name.endsWith('.spec.ts'));
    const declare = ({ before, isFaulty, hasNoScenario }, index) => {
      const needed = specs.filter((name) => !hasNoScenario || name !== 'scenarios.spec.ts');
      const files = needed.map((name) => path.join(ROOT, 'dist/flows', name.replace(/ts$/, 'js')));
      return `test.describe('case ${index}:', () => {
        test.fail(${Boolean(isFaulty)});
        test.beforeEach(() => ${before});
        for (const file of ${JSON.stringify(files)}) {
          delete require.cache[file];
          require(file);
        }
      });`;
    };
    this.writeFlow('cases', cases.map(declare).join('\n'));
    this.useOwnFlowsOnly(
      `${options && `${options},`} grep: ${RegExp(cases.map(({ titles }, index) => `case ${index}:.*(${titles.join('|')})`).join('|'))}`,
    );
    const { flows, output } = await this.flows(['--trace=off', '--workers=1']);
    if (flows.length === 0) throw new Error(output);
    return cases.map((given, index) => ({ ...given, flows: flows.filter(({ id }) => id.includes(`case ${index}:`)) }));
  }

  /** Calls `playInTurn` for cases of `{ titles, server, isFaulty }`, each on a gift shop with that server class. */
  playGiftShops(cases) {
    const switched = compiled('tests/support/switched-shops');
    return this.playInTurn(
      cases.map((given) => ({ ...given, before: `${switched}.switchTo(${given.server})` })),
      `shop: ${GIFT_SHOP}(${switched}.SwitchedShop)`,
    );
  }

  /** Runs one flow for each of `titles`. Returns '' if they all pass, and otherwise all that was printed. */
  async failuresOf(titles, env = {}) {
    const { flows, output } = await this.flows([`--grep=${titles.join('|')}`, '--trace=off', '--workers=1'], env);
    const havePassed = flows.length === titles.length && flows.every(({ status }) => status === 'passed');
    return havePassed ? '' : `${flows.length} of ${titles.length} flows were found.\n${output}`;
  }
}

/** Returns the settings that make a stand-in, or a proxy in front of it, the sandbox. */
export const asSandbox = ({ baseUrl, merchantKey, username, password }) => ({
  CHECKOUT_BASE_URL: baseUrl,
  CHECKOUT_MERCHANT_KEY: merchantKey,
  CHECKOUT_USERNAME: username,
  CHECKOUT_PASSWORD: password,
  CHECKOUT_CONCURRENCY: '2',
});

/** Lists the missing and failed flows of cases that were played. Each case should pass one flow per title. */
export const failuresIn = (cases) =>
  cases.flatMap(({ name, titles, flows }) => [
    ...(flows.length === titles.length ? [] : [`${name}: ${flows.length} of ${titles.length} flows were found.`]),
    ...flows.filter(({ status }) => status !== 'passed').map(({ title, detail }) => `${name}: ${title}: ${detail}`),
  ]);
