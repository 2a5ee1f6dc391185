import { readdirSync } from 'node:fs';
import { expect, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';
import { CLI } from '../support/project';

const FLOWS = `
test('fails', ({}, testInfo) => {
  require('node:fs').writeFileSync(testInfo.outputPath('left.txt'), '');
  expect(1).toBe(2);
});
test('passes', () => expect(1).toBe(1));`;
const FOLDERS = ['allure-results', 'allure-report', 'test-results', 'run-results', 'run-history', 'signoff', 'docs'];

test.beforeEach(({ project }) => {
  project.useOwnFlowsOnly();
  project.writeFlow('two', FLOWS);
});

test("a command that runs nothing changes nothing, and one that runs leaves others' files alone", async ({
  project,
}) => {
  const theirs = [...FOLDERS.map((folder) => `${folder}/notes.txt`), 'test-results/theirs/trace.zip'];
  for (const file of theirs) project.write(file, 'mine');
  project.write('signoff/signoff.json', '{}');
  const snapshot = () => everyFileIn(project.folder).map(([name, bytes]) => `${name} ${bytes.length}`);
  expect((await project.cli(['run', '--workers=1'])).code).toBe(1);
  const before = snapshot();

  for (const [args, code, message] of [
    [['run', '--grpe', 'x'], 2, "unknown option '--grpe'"],
    [['run', '--grep=no such flow'], 2, 'No tests found'],
    [['run', '--output', 'docs'], 2, '--output docs holds files that no run wrote'],
    [['run', '--list'], 0, 'Total: 2 tests'],
    [['merge'], 2, 'holds no finished shard'],
    [['signoff', '--grpe', 'x'], 2, "unknown option '--grpe'"],
  ]) {
    expect(await project.cli(args), args.join(' ')).toMatchObject({ code, output: expect.stringContaining(message) });
    expect(snapshot(), args.join(' ')).toEqual(before);
  }

  expect(await project.cli(['run', '--last-failed', '--list'])).toMatchObject({
    output: expect.stringContaining('Total: 1 test'),
  });
  expect((await project.cli(['run', '--grep=passes'])).code).toBe(0);
  expect(theirs.map((file) => project.read(file))).toEqual(theirs.map(() => 'mine'));
  expect(readdirSync(project.path('test-results')).filter((name) => name.includes('fails'))).toEqual([]);
});

test('a second run in the folder is refused, and the first keeps its own report', async ({ project }) => {
  project.writeFlow(
    'held',
    `test('is held', async () => {
      console.log('Holding');
      await expect.poll(() => require('node:fs').existsSync('go on'), { timeout: 100_000 }).toBe(true);
      expect(1).toBe(2);
    });`,
  );
  const first = project.start([CLI, 'run', '--grep=is held', '--trace=off']);
  await expect.poll(() => first.printed.output, { timeout: 60_000 }).toContain('Holding');
  const others = [await project.cli(['run', '--grep=passes']), await project.flows(['--grep=passes'])];
  project.write('go on', '');

  for (const { output } of others) expect(output).toContain('Another run is already running in this folder');
  expect([(await first.finished).code, ...others.map(({ code }) => code)]).toEqual([1, 2, 1]);
  expect(project.json('run-results/run.json').flows).toMatchObject([{ status: 'failed' }]);
  expect(readdirSync(project.path('run-results')).sort()).toEqual(['junit.xml', 'run.json']);
});
