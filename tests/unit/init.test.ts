import { readdirSync } from 'node:fs';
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
