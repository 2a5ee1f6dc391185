import { readdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';
import { CLI, compiled, GIFT_SHOP } from '../support/project';

const faulty = (name) => `${compiled('tests/support/complaint-shops')}.COMPLAINTS['${name}'][1]`;
/** With one method, as each is scouted. */
const giftShop = (server = '', members = '') => `{ ...${GIFT_SHOP}(${server}), methods: ['kbc'], ${members} }`;
const scenariosIn = (project) => readdirSync(project.path('explore-results')).filter((name) => name.endsWith('.yaml'));

test('a fault is found with no scenario given and outlasts Ctrl-C, as a ticket and then a flow', async ({
  project,
}) => {
  project.useShop(giftShop(faulty('takes any final state for paid')));
  project.write('sandbox.yaml', 'timeouts: { page: 6 }');
  const { child, printed, finished } = project.start([CLI, 'explore', '--seed=1', '--runs=5000', '--workers=1']);
  const hasFoundOrEnded = () => printed.output.includes('Found: ') || child.exitCode !== null;
  await expect.poll(hasFoundOrEnded, { timeout: 200_000, intervals: [100] }).toBe(true);
  child.kill('SIGINT');
  const { code, output } = await finished;
  const [name, ...others] = scenariosIn(project);
  const file = `explore-results/${name}`;
  const title = 'Booked as paid without the money: start paying with KBC, decline';

  expect(code, output).toBe(1);
  expect(output).toMatch(/seed 1[\s\S]*It was interrupted[\s\S]*Finding 1\. [\s\S]*It happened in each of 5 replays/);
  expect(output).toMatch(new RegExp(`Replay: .* repro (-- )?${file}\n`));
  expect(others).toEqual([]);
  expect(project.read(file)).toContain(title);
  expect(project.read(file)).toMatch(/steps:\n {2}- pay: kbc\n {2}- decline: 1\n$/);
  expect(project.read(file.replace(/yaml$/, 'html'))).toContain('the provider has authorized nothing');
  expect(allureResultsOf(project)).toContainEqual(expect.objectContaining({ name: title, status: 'failed' }));

  expect(await project.cli(['repro', file])).toMatchObject({ code: 1, output: expect.stringMatching(/reproduced/i) });

  renameSync(project.path(file), project.write(path.join('flows/scenarios', name), ''));
  project.useShop(giftShop());
  expect(await project.complaintsAbout([title])).toBe('');
});

test('on the sandbox a sound shop without books is clean, with what could not be checked', async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith();
  project.useShop(giftShop('', 'books: undefined'));
  const { code, output } = await project.cli(['explore', '--seed=2', '--runs=6', '--workers=1']);
  const { stories } = project.json('explore-results/exploration.json');

  expect(code, output).toBe(0);
  expect(output).toContain('Seed: 2\nResult: no rule was broken in 6 stories');
  expect(output).toMatch(/no settlement or notification was held back[\s\S]*Seen in both orders/);
  expect(output).toMatch(/money booked or refunded.* \(the shop gives no books\)/);
  expect(stories.map(({ status }) => status)).toEqual(Array(6).fill('held'));
});

test('a shop that cannot be worked is inconclusive', async ({ project }) => {
  project.useShop(giftShop('', `startCheckout() { throw new Error('No such button'); }`));
  const { code, output } = await project.cli(['explore', '--workers=1']);

  expect(code, output).toBe(3);
  expect(output).toMatch(/No such button[\s\S]*Result: inconclusive/);
  expect(scenariosIn(project)).toEqual([]);
});
