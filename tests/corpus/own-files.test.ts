import { readdirSync } from 'node:fs';
import { expect, shareRun, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';
import { CLI } from '../support/project';

const FLOWS = `
test('fails', ({}, testInfo) => {
  require('node:fs').writeFileSync(testInfo.outputPath('left.txt'), '');
  expect(1).toBe(2);
});
test('passes', () => expect(1).toBe(1));`;
const FOLDERS = ['allure-results', 'allure-report', 'test-results', 'run-results', 'run-history', 'signoff', 'docs'];
const USERS_FILES = [...FOLDERS.map((folder) => `${folder}/notes.txt`), 'test-results/theirs/trace.zip'];

test.describe("after a failed run in folders that hold the user's files", () => {
  const test = shareRun(({ project }) => {
    project.useOwnFlowsOnly();
    project.writeFlow('two', FLOWS);
    for (const file of USERS_FILES) project.write(file, 'mine');
    project.write('signoff/signoff.json', '{}');
    return project.cli(['run', '--workers=1']);
  });
  const sizesIn = (project) => everyFileIn(project.folder).map(([name, bytes]) => `${name} ${bytes.length}`);
  const failedFlowFolders = (project) =>
    readdirSync(project.path('test-results')).filter((name) => name.includes('fails'));

  test("the exit code is 1, and the failed flow's files are there", ({ run, project }) => {
    expect(run.code, run.output).toBe(1);
    expect(failedFlowFolders(project)).toHaveLength(1);
  });

  for (const [args, code, message] of [
    [['run', '--grpe', 'x'], 2, "unknown option '--grpe'"],
    [['run', '--grep=no such flow'], 2, 'No tests found'],
    [['run', '--output', 'docs'], 2, '--output docs holds files that no run wrote'],
    [['run', '--list'], 0, 'Total: 2 tests'],
    [['run', '--last-failed', '--list'], 0, 'Total: 1 test'],
    [['merge'], 2, 'holds no finished shard'],
    [['signoff', '--grpe', 'x'], 2, "unknown option '--grpe'"],
  ]) {
    test(`${args.join(' ')} exits ${code}, and changes no file`, async ({ project }) => {
      const [before, lastRun] = [sizesIn(project), project.read('test-results/.last-run.json')];

      expect(await project.cli(args)).toMatchObject({ code, output: expect.stringContaining(message) });
      expect(sizesIn(project)).toEqual(before);
      expect(project.read('test-results/.last-run.json')).toBe(lastRun);
    });
  }

  test("the next run removes the failed flow's files, and none of the user's", async ({ project }) => {
    expect((await project.cli(['run', '--grep=passes'])).code).toBe(0);
    expect(failedFlowFolders(project)).toEqual([]);
    expect(USERS_FILES.map((file) => project.read(file))).toEqual(USERS_FILES.map(() => 'mine'));
  });
});

test.describe('while a run is going on in the folder', () => {
  const refusal = (code) => ({
    code,
    output: expect.stringContaining('Another run is already running in this folder'),
  });
  const test = shareRun(async ({ project }) => {
    project.useOwnFlowsOnly();
    project.writeFlow(
      'held',
      `test('passes', () => expect(1).toBe(1));
      test('is held', async () => {
        console.log('Holding');
        await expect.poll(() => require('node:fs').existsSync('go on'), { timeout: 100_000 }).toBe(true);
        expect(1).toBe(2);
      });`,
    );
    project.skipReport();
    const first = project.start([CLI, 'run', '--grep=is held', '--trace=off']);
    await expect.poll(() => first.printed.output, { timeout: 60_000 }).toContain('Holding');
    const command = await project.cli(['run', '--grep=passes']);
    const plainPlaywright = await project.flows(['--grep=passes']);
    project.write('go on', '');
    return { first: await first.finished, command, plainPlaywright };
  });

  test('a second run command is refused', ({ run }) => {
    expect(run.command).toMatchObject(refusal(2));
  });

  test('plain Playwright is refused', ({ run }) => {
    expect(run.plainPlaywright).toMatchObject(refusal(1));
  });

  test('the first run ends with its own result', ({ run, project }) => {
    expect(run.first.code, run.first.output).toBe(1);
    expect(project.json('run-results/run.json').flows).toMatchObject([{ title: 'is held', status: 'failed' }]);
  });

  test('no lock is left once the runs have ended', ({ project }) => {
    expect(readdirSync(project.path('run-results')).sort()).toEqual(['junit.xml', 'run.json']);
  });
});
