import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { Project, ROOT, TSC, WITH_LOADER } from '../support/project';

const npm = (project, ...args) => project.start(args, {}, 'npm').finished;
const INSTALLED_CLI = 'node_modules/checkout-harness/dist/cli/main.js';

test('the tarball installs in an empty project and runs there, as CommonJS and as ESM', async ({ project }) => {
  const { version } = require(path.join(ROOT, 'node_modules/@playwright/test/package.json'));
  const packed = await npm(
    new Project(ROOT),
    'pack',
    '--ignore-scripts',
    '--silent',
    `--pack-destination="${project.folder}"`,
  );
  Object.assign(project.env, WITH_LOADER);
  project.write('package.json', '{}');
  // The browser package is left out for time. The project is given the path of the browser that is already unpacked.
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--omit=optional'];
  const installed = await npm(project, 'install', ...flags, `./${packed.stdout.trim()}`, `@playwright/test@${version}`);
  expect(installed.code, packed.output + installed.output).toBe(0);
  const shipped = readdirSync(project.path('node_modules/checkout-harness'), { recursive: true });

  const plain = await npm(project, 'exec', '--', 'checkout-harness', 'run', '--grep="a passed 3DS v1|comes twice"');
  expect(plain, plain.output).toMatchObject({ code: 0, output: expect.stringContaining('3 passed, 0 failed') });
  expect(plain.output).toContain('For a report as well: npm install --save-dev allure');

  project.write('sandbox.yaml', '# Ours\n');
  expect((await project.start([INSTALLED_CLI, 'init']).finished).output).toMatch(
    /kept +sandbox.yaml[\s\S]*created .*nightly.yml/,
  );
  expect(project.read('sandbox.yaml')).toBe('# Ours\n');

  project.write('flows/wrong.ts', "import { test } from 'checkout-harness';\ntest('x', ({ bank }) => bank.aproves());");
  const typeRoots = ['--typeRoots', path.join(ROOT, 'node_modules/@types'), '--types', 'node'];
  const sources = ['checkout.config.ts', 'flows/example.spec.ts', 'flows/wrong.ts'];
  for (const type of ['commonjs', 'module']) {
    project.write('package.json', JSON.stringify({ ...project.json('package.json'), type }));
    const types = await project.start([TSC, '--noEmit', '--strict', '--module', 'nodenext', ...typeRoots, ...sources])
      .finished;
    const own = await project.start([INSTALLED_CLI, 'run', '--grep=a large basket|canceled on a phone']).finished;

    expect(types.output).toMatch(/^flows\/wrong.ts.*Did you mean 'approves'\?\n$/);
    expect(own, own.output).toMatchObject({ code: 0, output: expect.stringContaining('2 passed, 0 failed') });
  }
  expect(readdirSync(project.path('node_modules/checkout-harness'), { recursive: true })).toEqual(shipped);
});
