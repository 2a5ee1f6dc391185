import { cpSync } from 'node:fs';
import path from 'node:path';
import { test as base, expect, shareRun } from '../support/fixtures';
import { installTarball } from '../support/install';
import { everyFileIn } from '../support/outputs';
import { GIFT_SHOP, ROOT, TSC } from '../support/project';

const CLI = 'node_modules/checkout-harness/dist/cli/main.js';
const { peerDependencies } = require(path.join(ROOT, 'package.json'));
const OLDEST = Object.entries(peerDependencies).map(([name, range]) => `${name}@${range.replace('^', '')}`);

/** Compiles our source against the project's Playwright, which would ignore an option that it does not know. */
function checkTypes(project) {
  const types = (file) => [project.path(`node_modules/@playwright/test/${file}.d.ts`)];
  const paths = { '@playwright/test': types('index'), '@playwright/test/reporter': types('reporter') };
  const compilerOptions = { paths, typeRoots: [path.join(ROOT, 'node_modules/@types')] };
  const include = ['cli', 'fixtures', 'flows', 'helpers', 'shop'].map((folder) => path.join(ROOT, folder));
  project.write('types.json', JSON.stringify({ extends: path.join(ROOT, 'tsconfig.json'), compilerOptions, include }));
  return project.start([TSC, '--project', 'types.json']).finished;
}

base.describe(`with ${OLDEST.join(' and ')}`, () => {
  // The first test installs the packages, and then runs five commands without cached code.
  base.describe.configure({ timeout: 480_000 });
  const test = shareRun(async ({ project }) => {
    const cli = (...args) => project.start([CLI, ...args]).finished;
    await installTarball(project, ...OLDEST);
    const types = await checkTypes(project);
    const repro = await cli('repro', path.join(ROOT, 'examples/complaints/paid-twice.yaml'));

    const config = "require('checkout-harness/config').defineCheckoutConfig";
    // A shop with one method saves time, as explore starts with a purchase per method. Two scenarios include a race.
    project.write(
      'checkout.config.js',
      `module.exports = ${config}({ shop: { ...${GIFT_SHOP}(), methods: ['kbc'] } });`,
    );
    const explore = await cli('explore', '--seed=1', '--runs=2', '--workers=1');

    project.write(
      'checkout.config.js',
      `module.exports = ${config}({ projects: [{ name: 'own', testDir: 'flows' }] });`,
    );
    project.write(
      'flows/own.spec.js',
      `const { test, expect } = require('checkout-harness');
      test('pays', async ({ shopper, bank }) => {
        await bank.approves(await shopper.paysWith('ideal'));
        await expect(shopper).toSee('paid');
      });
      test('fails', { tag: '@pos' }, ({ page }) => expect(page.url()).toBe('elsewhere'));`,
    );
    const run = await cli('run', '--reporter=json', '--workers=1');
    cpSync(project.path('allure-report'), project.path('failed-report'), { recursive: true });
    project.leaveOutBundled({ except: ['pos'], leaveOut: [{ journey: 'pos', reason: 'We have no terminals' }] });
    const signoff = await cli('signoff', '--rehearsal', '--workers=1');
    return { types, repro, explore, run, signoff, doctor: await cli('doctor') };
  });

  for (const step of ['types', 'repro', 'explore', 'signoff', 'doctor']) {
    test(`${step} exits 0`, ({ run }) => {
      expect(run[step].code, run[step].output).toBe(0);
    });
  }

  test("run exits 1 for a failed flow, and adds the user's reporter", ({ run: { run } }) => {
    expect(run.code, run.output).toBe(1);
    expect(JSON.parse(run.stdout).stats).toMatchObject({ expected: 1, unexpected: 1 });
  });

  test("the Allure report has the failed flow's trace", ({ project }) => {
    const names = everyFileIn(project.path('failed-report')).map(([name]) => name);

    expect(names).toContainEqual(expect.stringMatching(/^index.html > .*\.zip > .*\.trace/));
  });
});
