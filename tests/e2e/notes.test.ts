import { expect, shareRun, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';

const FLOWS = `
for (const title of ['one', 'two']) test(title, ({ flow }) => flow.mark('note', 'A dialog was accepted.'));
test('three', ({ flow }) => flow.mark('note', 'The price is <b>its own</b>.\\nTarget=forged'));`;

test.describe('the notes of a merged shard', () => {
  const test = shareRun(async ({ project }) => {
    project.useOwnFlowsOnly();
    project.writeFlow('own', FLOWS);
    project.leaveOutBundled();
    project.skipReport();
    await project.flows(['--shard=1/1', '--workers=1', '--trace=off']);
    return project.cli(['signoff', '--merge', '--rehearsal']);
  });

  test('are in the console, each once', ({ run }) => {
    expect(run.output).toContain(
      'Notes:\n  A dialog was accepted. (2 flows)\n  The price is <b>its own</b>.\n  Target=forged (Other: three)\n',
    );
  });

  test('are on the page as text', ({ project }) => {
    expect(project.read('signoff/signoff.md')).toContain(
      '| A dialog was accepted. | 2 flows |\n| The price is &lt;b&gt;its own&lt;/b&gt;. Target=forged | Other: three |',
    );
  });

  test('are properties in JUnit', ({ project }) => {
    expect(project.read('run-results/junit.xml').match(/name="note" value="A dialog was accepted."/g)).toHaveLength(2);
  });

  test('are steps in Allure', ({ project }) => {
    expect(allureResultsOf(project).find(({ name }) => name === 'one').steps).toContainEqual(
      expect.objectContaining({ name: 'Note: A dialog was accepted.' }),
    );
  });

  test("stay on one line of Allure's environment", ({ project }) => {
    expect(project.read('allure-results/environment.properties')).toMatch(/^Notes=A dialog.* Target=forged/m);
  });
});
