import { readdirSync } from 'node:fs';
import { parse } from 'yaml';
import { expect, shareRun, test } from '../support/fixtures';
import { CLI } from '../support/project';

test.describe('init on a disk that takes no data', () => {
  test.skip(process.platform === 'win32', 'Windows has no ulimit.');
  const onFullDisk = shareRun(
    ({ project }) =>
      project.start(['-c', 'ulimit -f 0; exec "$0" "$@"', process.execPath, CLI, 'init'], {}, 'sh').finished,
  );

  onFullDisk('names the file that it could not write, and exits 2', ({ run }) => {
    expect(run).toMatchObject({ code: 2, output: expect.stringMatching(/^checkout.config.ts cannot be written.*\n$/) });
  });

  onFullDisk('leaves no file', ({ project }) => {
    expect(readdirSync(project.folder)).toEqual([]);
  });
});

test('init names the file that is in the way of a folder', async ({ project }) => {
  project.write('flows', '');

  expect(await project.cli(['init'])).toMatchObject({
    code: 2,
    output: expect.stringMatching(/^flows.* cannot be used/m),
  });
});

test.describe('init --woocommerce', () => {
  const test = shareRun(({ project }) => project.cli(['init', '--woocommerce']));

  test('writes the config for WooCommerce', ({ run, project }) => {
    expect(run.code).toBe(0);
    expect(project.read('checkout.config.ts')).toContain('applicationPassword: process.env.WOO_PASSWORD');
  });

  test('adds the password to the settings, and to each step of the workflow', ({ project }) => {
    const { steps } = parse(project.read('.github/workflows/checkout-nightly.yml')).jobs.flows;

    expect(project.read('.env.example')).toMatch(/^WOO_PASSWORD=$/m);
    expect(steps.flatMap(({ env }) => (env ? [env.WOO_PASSWORD] : []))).toEqual(
      Array(2).fill(expect.stringContaining('secrets.WOO_PASSWORD')),
    );
  });

  test('prints the config if the folder has one', async ({ project }) => {
    project.write('checkout.config.ts', '// Ours');

    expect((await project.cli(['init', '--woocommerce'])).output).toContain('wooCommerce({');
    expect(project.read('checkout.config.ts')).toBe('// Ours');
  });
});
