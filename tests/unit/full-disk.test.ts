import { copyFileSync, readdirSync } from 'node:fs';
import { diskProblemOf } from '../../helpers/basics/disk-errors';
import { expect, test } from '../support/fixtures';
import { CLI } from '../support/project';

const OLD_RECORD = '{"formatVersion":1,"verdict":"go"}';

test.skip(process.platform === 'win32', 'A full disk is played with ulimit.');

/** Runs a command in which no file can grow, as on a full disk. */
const onFullDisk = (project, args) =>
  project.start(['-c', 'ulimit -f 0; exec "$@"', 'sh', process.execPath, CLI, ...args], {}, 'sh').finished;

for (const [args, file] of [
  [['signoff'], 'run-results'],
  [['run'], 'run-results'],
  [['merge'], 'run-results'],
  [['repro', 'ticket.yaml'], 'run-results'],
  [['init'], 'checkout.config.ts'],
]) {
  test(`${args[0]} on a full disk names what it could not write, and exits 2`, async ({ project }) => {
    project.write(
      'ticket.yaml',
      'title: Paid\norder: { amount: 5.00, currency: EUR }\nsteps: [{ pay: ideal }, { approve: 1 }]',
    );

    expect(await onFullDisk(project, args)).toMatchObject({
      code: 2,
      output: `${file} cannot be written (EFBIG). The disk is full: free some space, and run again.\n`,
    });
  });
}

test('a sign-off on a full disk moves the last verdict away', async ({ project }) => {
  project.write('signoff/signoff.json', OLD_RECORD);
  await onFullDisk(project, ['signoff']);

  expect(readdirSync(project.path('signoff'))).toEqual([]);
  expect(project.read('run-history/previous-signoff.json')).toBe(OLD_RECORD);
});

test('the last verdict is withdrawn even if no copy of it can be kept', async ({ project }) => {
  project.write('signoff/signoff.json', OLD_RECORD);
  project.write('run-history', 'A file in place of the folder.');
  const { output } = await onFullDisk(project, ['signoff']);

  expect(readdirSync(project.path('signoff'))).toEqual([]);
  expect(output).toContain('was removed, and no copy could be kept');
});

for (const [fault, from, to, named] of [
  ['destination', 'there', 'there/below', 'there/below'],
  ['source', 'missing', 'copy', 'missing'],
]) {
  test(`a copy that fails on its ${fault} names that`, async ({ project }) => {
    project.write('there', '');
    const error = await (async () => copyFileSync(project.path(from), project.path(to)))().catch((thrown) => thrown);

    expect(diskProblemOf(error).split(' cannot be')[0]).toBe(project.path(named));
  });
}
