import { expect, shareRun, test } from '../support/fixtures';

const COMMANDS = ['run', 'signoff', 'merge', 'repro', 'explore', 'doctor', 'standin', 'init'];

test('the help lists each command', async ({ project }) => {
  const { code, output } = await project.cli(['--help']);

  expect(code).toBe(0);
  expect(/^Commands:\n(.*?)\n\n/ms.exec(output)[1].match(/(?<=^ {2})\w+/gm)).toEqual([...COMMANDS, 'help']);
});

for (const command of COMMANDS) {
  test(`${command} has help with an example`, async ({ project }) => {
    expect(await project.cli([command, '--help'])).toMatchObject({
      code: 0,
      output: expect.stringContaining(`Example:\n  checkout-harness ${command}`),
    });
  });
}

test('a misspelt command exits 2 with a suggestion', async ({ project }) => {
  expect(await project.cli(['docter'])).toMatchObject({
    code: 2,
    output: "error: unknown command 'docter'\n(Did you mean doctor?)\n",
  });
});

test.describe('init in a folder that has a sandbox file', () => {
  const test = shareRun(({ project }) => {
    project.write('sandbox.yaml', '# Ours\n');
    return project.cli(['init']);
  });

  test('says what it created and what it left', ({ run }) => {
    expect(run.code).toBe(0);
    expect(run.output.split('\n\n')[0].split('\n')).toEqual([
      'created  checkout.config.ts',
      'created  .env.example',
      'created  .gitignore',
      'kept     sandbox.yaml',
      'created  flows/example.spec.ts',
      'created  flows/scenarios/example.yaml',
      'created  .github/workflows/checkout-nightly.yml',
    ]);
  });

  test('creates each file that it names', ({ run, project }) => {
    expect(run.output.match(/(?<=^created +)\S+/gm).filter((file) => !project.has(file))).toEqual([]);
  });

  test('does not overwrite the sandbox file', ({ project }) => {
    expect(project.read('sandbox.yaml')).toBe('# Ours\n');
  });
});
