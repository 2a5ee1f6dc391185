import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '../..');
export const CLI = path.join(ROOT, 'dist/cli/main.js');
export const TSC = path.join(ROOT, 'node_modules/typescript/bin/tsc');
const PLAYWRIGHT = require.resolve('@playwright/test/cli');

/** Source text that loads one of the repository's files. */
export const required = (file) => `require(${JSON.stringify(path.join(ROOT, file))})`;
export const COMPILED = 'node_modules/.cache/checkout-harness/shops';
/** The same for a shop that was compiled before the tests. */
export const compiled = (file) => required(`${COMPILED}/${file}`);
export const GIFT_SHOP = `${compiled('examples/gift-shop/shop')}.giftShop`;
/** Settings for a project that has TypeScript or ES modules. */
export const WITH_LOADER = { PW_DISABLE_TS_ESM: '' };

const NOT_INHERITED = /^(CHECKOUT|CI_|TEST_|PW_|PLAYWRIGHT_(TEST|JSON)|GITHUB_|FORCE_COLOR|npm_(?!config))/;
const BUNDLED_JOURNEYS =
  `3ds1 3ds2 kbc ideal-token ideal menu cards methods orders captures refunds reconciliation tokens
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

  /** A flow file of the user's own. */
  writeFlow(name, body, folder = 'flows') {
    const fixtures = JSON.stringify(path.join(ROOT, 'dist/fixtures'));
    this.write(`${folder}/${name}.spec.js`, `const { test, expect } = require(${fixtures});\n${body}`);
  }

  /** A config with these options, given as source text. */
  useConfig(options, file = 'checkout.config.js') {
    this.write(file, `module.exports = ${required('dist/fixtures/config')}.defineCheckoutConfig({ ${options} });`);
  }

  /** A config that leaves the bundled flows out, for tests of what surrounds a run. */
  useOwnFlowsOnly(options = '', file = undefined) {
    this.useConfig(`projects: [{ name: 'own', testDir: 'flows' }], ${options}`, file);
  }

  /** A policy under which a sign-off does not need the bundled flows. */
  leaveOutBundled({ except = [], leaveOut = [], waive = [] } = {}) {
    const rules = BUNDLED_JOURNEYS.filter((journey) => !except.includes(journey)).map((journey) => ({
      journey,
      reason: 'Not under test',
    }));
    this.write('signoff-policy.yaml', JSON.stringify({ leaveOut: [...rules, ...leaveOut], waive }));
  }

  useShop(shop) {
    this.useConfig(`shop: ${shop}`);
  }

  /** Makes the folder a repository if it is none, and commits nothing in it. */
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

  /** Plain Playwright on the bundled flows, which saves building a report. */
  async flows(args, env = {}) {
    const file = this.has('checkout.config.js') ? 'checkout.config.js' : path.join(ROOT, 'dist/playwright.config.js');
    const config = args.includes('--config') ? [] : ['--config', file];
    const result = await this.start([PLAYWRIGHT, 'test', ...config, ...args], env).finished;
    return { ...result, flows: this.has('run-results/run.json') ? this.json('run-results/run.json').flows : [] };
  }

  /**
   * Plays cases of `{ titles, shop, baseUrl }` in one run, since a runner takes as long to start as three flows. Returns
   * each case with its `flows`. A case with a `baseUrl` may have no flow after one that fails.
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
   * Plays cases of `{ name, file, server, isFaulty }` on gift shops that share a worker, and returns each with its `flow`. A
   * failure that is expected spares Playwright a new worker, and is still reported as one.
   */
  async playStories(cases, members = '') {
    const switched = compiled('tests/support/switched-shops');
    this.useOwnFlowsOnly(`shop: { ...${GIFT_SHOP}(${switched}.SwitchedShop), ${members} }`);
    const flows = cases.map(
      ({ name, file, server, isFaulty }) => `test.describe(() => {
        const scenario = readScenario(${JSON.stringify(file)}, cards);
        test.use(browserOf(scenario));
        test${isFaulty ? '.fail' : ''}(${JSON.stringify(name)}, ({ play }) => (${switched}.switchTo(${server}), play(scenario)));
      });`,
    );
    this.writeFlow(
      'stories',
      `const { readScenario } = ${required('dist/fixtures/scenarios/file/read-scenario')};
      const { browserOf } = ${required('dist/fixtures/scenarios/suite')};
      const { cards } = ${required('dist/helpers/settings/sandbox-file')}.readSandboxFile();
      ${flows.join('\n')}`,
    );
    // A faulty shop is mostly waited for, which leaves the CPU to another.
    const workers = cases.filter(({ isFaulty }) => isFaulty).length > 10 ? 3 : 1;
    const played = await this.flows(['--trace=off', `--workers=${workers}`]);
    if (played.flows.length !== cases.length) throw new Error(played.output);
    return cases.map((given, index) => ({ ...given, flow: played.flows[index] }));
  }

  /**
   * Plays cases of `{ titles, before, isFaulty, hasNoScenario }` in one worker, with the source text `before` run ahead of
   * each flow. The bundled specs are declared anew for each case. Returns each case with its `flows`.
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

  /** The same for cases of `{ titles, server, isFaulty }`, each on that kind of gift shop. */
  playGiftShops(cases) {
    const switched = compiled('tests/support/switched-shops');
    return this.playInTurn(
      cases.map((given) => ({ ...given, before: `${switched}.switchTo(${given.server})` })),
      `shop: ${GIFT_SHOP}(${switched}.SwitchedShop)`,
    );
  }

  /** Runs the one flow that each of `titles` is part of. Returns all that was printed unless they all pass. */
  async complaintsAbout(titles, env = {}) {
    const { flows, output } = await this.flows([`--grep=${titles.join('|')}`, '--trace=off', '--workers=1'], env);
    const havePassed = flows.length === titles.length && flows.every(({ status }) => status === 'passed');
    return havePassed ? '' : `${flows.length} of ${titles.length} flows were found.\n${output}`;
  }
}

/** The settings that make a stand-in, or a proxy in front of it, the sandbox. */
export const asSandbox = ({ baseUrl, merchantKey, username, password }) => ({
  CHECKOUT_BASE_URL: baseUrl,
  CHECKOUT_MERCHANT_KEY: merchantKey,
  CHECKOUT_USERNAME: username,
  CHECKOUT_PASSWORD: password,
  CHECKOUT_CONCURRENCY: '2',
});

/** What went wrong in cases that `playEach` played, each of which should pass one flow for each of its titles. */
export const complaintsIn = (cases) =>
  cases.flatMap(({ name, titles, flows }) => [
    ...(flows.length === titles.length ? [] : [`${name}: ${flows.length} of ${titles.length} flows were found.`]),
    ...flows.filter(({ status }) => status !== 'passed').map(({ title, detail }) => `${name}: ${title}: ${detail}`),
  ]);
