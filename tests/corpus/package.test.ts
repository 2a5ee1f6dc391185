import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, shareRun, test } from '../support/fixtures';
import { installTarball, npm } from '../support/install';
import { ROOT, TSC, WITH_LOADER } from '../support/project';

const INSTALLED = 'node_modules/checkout-harness';
const MODULE_TYPES = ['commonjs', 'module'];

const node = (project, ...args) => project.start(args).finished;
const installedFiles = (project) => readdirSync(project.path(INSTALLED), { recursive: true });

test.describe('the tarball, installed in an empty project', () => {
  const test = shareRun(async ({ project }) => {
    Object.assign(project.env, WITH_LOADER);
    const { version } = require(path.join(ROOT, 'node_modules/@playwright/test/package.json'));
    await installTarball(project, `@playwright/test@${version}`);
    const filesBefore = installedFiles(project);
    const bundled = await npm(project, 'exec', '--', 'checkout-harness', 'run', '--grep="a passed 3DS v1|comes twice"');

    const cli = `${INSTALLED}/dist/cli/main.js`;
    project.write('sandbox.yaml', '# Ours\n');
    const init = await node(project, cli, 'init');

    project.write(
      'flows/wrong.ts',
      "import { test } from 'checkout-harness';\ntest('x', ({ bank }) => bank.aproves());",
    );
    const typeRoots = ['--typeRoots', path.join(ROOT, 'node_modules/@types'), '--types', 'node'];
    project.write('woo.config.ts', project.read(`${INSTALLED}/templates/woocommerce.config.ts`));
    const sources = ['checkout.config.ts', 'woo.config.ts', 'flows/example.spec.ts', 'flows/wrong.ts'];
    const byType = {};
    for (const type of MODULE_TYPES) {
      project.write('package.json', JSON.stringify({ ...project.json('package.json'), type }));
      byType[type] = {
        tsc: await node(project, TSC, '--noEmit', '--strict', '--module', 'nodenext', ...typeRoots, ...sources),
        examples: await node(project, cli, 'run', '--grep=a basket is paid|canceled on a phone'),
      };
    }
    return { bundled, init, byType, filesBefore, filesAfter: installedFiles(project) };
  });

  test('runs bundled flows without a config', ({ run }) => {
    expect(run.bundled).toMatchObject({ code: 0, output: expect.stringContaining('\n3 passed, 0 failed\n') });
  });

  test('says how to get an Allure report', ({ run }) => {
    expect(run.bundled.output).toContain('For a report as well: npm install --save-dev allure');
  });

  test("has the files that init copies, and leaves the user's own", ({ run, project }) => {
    expect(run.init).toMatchObject({
      code: 0,
      output: expect.stringMatching(/kept +sandbox.yaml.*created +\S*nightly.yml/s),
    });
    expect(project.read('sandbox.yaml')).toBe('# Ours\n');
  });

  for (const type of MODULE_TYPES) {
    test(`has types that accept the examples and catch a typo, with "type": "${type}"`, ({ run }) => {
      expect(run.byType[type].tsc.output).toMatch(/^flows\/wrong.ts.*Did you mean 'approves'\?\n$/);
    });

    test(`runs the examples, with "type": "${type}"`, ({ run }) => {
      expect(run.byType[type].examples).toMatchObject({
        code: 0,
        output: expect.stringContaining('\n2 passed, 0 failed\n'),
      });
    });
  }

  test('writes nothing into its own folder', ({ run }) => {
    expect(run.filesAfter).toEqual(run.filesBefore);
  });
});
