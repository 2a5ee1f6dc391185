import { parse } from 'yaml';
import { expect, shareRun, test } from '../support/fixtures';
import { codeButtons, fewMethods } from '../support/other-provider';
import { together } from '../support/proxy';

test.describe("doctor --write, where one of the user's own values is wrong", () => {
  const OWN_FILE = `# Asked support, in March
timeouts:
  pending: 0.3 # ours settles fast
  recheck: 0.1
pages:
  ideal:
    approve: text=Akkoord
`;
  const linesToPaste = (output) => output.split('run the doctor again:')[1];

  const test = shareRun(async ({ project, sandboxWith }) => {
    await sandboxWith(together([fewMethods, codeButtons]));
    project.write('sandbox.yaml', OWN_FILE);
    const doctor = await project.cli(['doctor', '--write']);
    const written = project.read('sandbox.yaml');
    project.write('sandbox.yaml', linesToPaste(doctor.output) ?? '');
    return { ...doctor, written, afterPasting: await project.flows(['--grep=an approved iDEAL', '--trace=off']) };
  });

  test('exits 1', ({ run }) => {
    expect(run.code, run.output).toBe(1);
  });

  test("adds what it learned, and leaves the user's values and comments", ({ run }) => {
    expect(run.written).toContain(`${OWN_FILE}    decline: input[value="017"]\n`);
  });

  test("prints the line that should replace the user's", ({ run }) => {
    expect(parse(linesToPaste(run.output))).toEqual({ pages: { ideal: { approve: 'input[value="000"]' } } });
  });

  test('prints lines that work as pasted', ({ run }) => {
    expect(run.afterPasting.flows, run.afterPasting.output).toMatchObject([{ status: 'passed' }]);
  });

  test('tries again after timeouts.recheck', ({ run }) => {
    expect(run.output).toContain('are repeated, at least 0.1 s after the first time.');
  });

  test("saves the bank's page", ({ project }) => {
    expect(project.read('doctor-results/ideal-approve.html')).toContain('value="017"');
  });
});

test('the doctor stops at wrong credentials', async ({ project, sandboxWith }) => {
  await sandboxWith();

  expect(await project.cli(['doctor'], { CHECKOUT_MERCHANT_KEY: 'another' })).toMatchObject({
    code: 2,
    output: expect.stringMatching(/MISS .*check CHECKOUT_MERCHANT_KEY.\n$/),
  });
});
