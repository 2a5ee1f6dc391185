import { readdirSync, renameSync } from 'node:fs';
import { posterShopWith } from '../support/after-sale-cases';
import { expect, shareRun, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';
import { CLI, compiled, GIFT_SHOP } from '../support/project';

const FAULTY_SERVER = `${compiled('tests/support/complaint-shops')}.COMPLAINTS['takes any final state for paid'][1]`;
const TITLE = 'Booked as paid without the money: start paying with KBC, decline';

/** Returns the source of a gift shop with one method, since explore first tries each method that a shop has. */
const giftShop = (server = '') => `{ ...${GIFT_SHOP}(${server}), methods: ['kbc'] }`;

test.describe('explore on a faulty shop, interrupted after its first finding', () => {
  const test = shareRun(async ({ project }) => {
    project.useShop(giftShop(FAULTY_SERVER));
    project.write('sandbox.yaml', 'timeouts: { page: 6 }');
    const { child, printed, finished } = project.start([CLI, 'explore', '--seed=1', '--runs=5000', '--workers=1']);
    const hasFoundOrEnded = () => printed.output.includes('Found: ') || child.exitCode !== null;
    await expect.poll(hasFoundOrEnded, { timeout: 200_000, intervals: [100] }).toBe(true);
    child.kill('SIGINT');
    const result = await finished;
    const scenarios = readdirSync(project.path('explore-results')).filter((name) => name.endsWith('.yaml'));
    return { ...result, scenarios, file: `explore-results/${scenarios[0]}` };
  });

  test('exits 1', ({ run }) => {
    expect(run.code, run.output).toBe(1);
  });

  test('prints the seed, the interruption and the finding', ({ run }) => {
    expect(run.output).toMatch(
      /seed 1.*The exploration was interrupted.*Finding 1\. .*It happened in each of 5 replays/s,
    );
  });

  test('prints the command that replays the finding', ({ run }) => {
    expect(run.output).toMatch(RegExp(`Replay: .* repro (-- )?${run.file}\n`));
  });

  test('writes one scenario, with a title and the shortest steps', ({ run, project }) => {
    expect(run.scenarios).toHaveLength(1);
    expect(project.read(run.file)).toContain(TITLE);
    expect(project.read(run.file)).toMatch(/steps:\n {2}- pay: kbc\n {2}- decline: 1\n$/);
  });

  test('writes an evidence page beside the scenario', ({ run, project }) => {
    expect(project.read(run.file.replace(/yaml$/, 'html'))).toMatch(
      /the provider has authorized nothing.*<b>Books<\/b><p>paid/s,
    );
  });

  test('shows the finding as a failed test in Allure', ({ project }) => {
    expect(allureResultsOf(project)).toContainEqual(expect.objectContaining({ name: TITLE, status: 'failed' }));
  });

  test('writes a scenario that repro reproduces', async ({ run, project }) => {
    expect(await project.cli(['repro', run.file])).toMatchObject({
      code: 1,
      output: expect.stringContaining('\nResult: reproduced on the stand-in'),
    });
  });

  test('writes a scenario that passes as a flow once the shop is fixed', async ({ run, project }) => {
    renameSync(project.path(run.file), project.write(`flows/scenarios/${run.scenarios[0]}`, ''));
    project.useShop(giftShop());

    expect(await project.failuresOf([TITLE])).toBe('');
  });
});

test('a shop that charges another price than it showed has a finding, and no scenario that could not be played', async ({
  project,
}) => {
  const server = `${compiled('tests/support/after-sale-shops')}.FAULTY_POSTER_SHOPS['charges the part that a gift card has paid'].Server`;
  const shop = posterShopWith({ paidWhen: 'approved' }, `Server: ${server}`);
  project.useShop(`{ ...${shop}, methods: ['kbc'], actions: {}, backOffice: {} }`);
  const { code, output } = await project.cli(['explore', '--seed=1', '--max-findings=1', '--workers=1']);

  expect(code, output).toBe(1);
  expect(output).toContain('Finding 1. Charged another price than was shown: start paying with KBC, approve\n');
  expect(output).not.toContain('could not be played');
});

test('explore is inconclusive if an action always fails', async ({ project }) => {
  const action = `() => Promise.reject(new Error('No basket'))`;
  project.useShop(`{ ...${giftShop()}, actions: { 'add-to-basket': ${action} } }`);

  expect(await project.cli(['explore', '--seed=1', '--runs=1', '--workers=1'])).toMatchObject({
    code: 3,
    output: expect.stringMatching(
      /could not be played, in two tries:\n.*No basket.*\n.*Scenario: .*\n +At: +step 2, do "add-to-basket"/,
    ),
  });
});
