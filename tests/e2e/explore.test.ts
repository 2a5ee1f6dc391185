import { readdirSync } from 'node:fs';
import { expect, shareRun, test } from '../support/fixtures';
import { NO_BOOKS } from '../support/not-checked';
import { allureResultsOf } from '../support/outputs';
import { GIFT_SHOP } from '../support/project';
import { restore } from '../support/released';

/** Returns the source of a gift shop with one method, since explore first tries each method that a shop has. */
const giftShop = (members) => `{ ...${GIFT_SHOP}(), methods: ['kbc'], ${members} }`;

test.describe('explore on the sandbox, with a sound shop that has no books', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    await sandboxWith();
    project.useShop(giftShop('books: undefined'));
    return project.cli(['explore', '--seed=2', '--runs=6', '--workers=1']);
  });

  test('finds nothing, and exits 0', ({ run }) => {
    expect(run).toMatchObject({
      code: 0,
      output: expect.stringContaining('Seed: 2\nResult: no rule was broken in 6 scenarios\n'),
    });
  });

  test('says which orders of events it could not force', ({ run }) => {
    expect(run.output).toMatch(/no settlement or notification was held back.*Events played in both sequences/s);
  });

  test('says which rules it could not check', ({ run }) => {
    expect(run.output).toContain(`Rules not checked:\n  9 × ${NO_BOOKS}\n`);
  });

  test('does not call it clean, and records what it could not check', ({ project }) => {
    expect(project.json('explore-results/exploration.json')).toMatchObject({
      result: 'partly checked',
      rulesNeverChecked: NO_BOOKS.split(' (')[0].split('; '),
    });
  });

  test('names the unchecked rules in each Allure result', ({ project }) => {
    const messages = allureResultsOf(project).map(({ statusDetails }) => statusDetails.message);

    expect(messages).toEqual(Array(10).fill(expect.stringContaining('fulfilled once')));
  });

  test('records each scenario', ({ project }) => {
    const { stories } = project.json('explore-results/exploration.json');

    expect(stories.map(({ status }) => status)).toEqual(Array(6).fill('held'));
  });
});

test.describe('explore on a shop whose adapter throws', () => {
  const test = shareRun(({ project }) => {
    project.useShop(giftShop(`startCheckout() { throw new Error('No such button'); }`));
    return project.cli(['explore', '--workers=1']);
  });

  test('prints the error, and is inconclusive', ({ run }) => {
    expect(run).toMatchObject({
      code: 3,
      output: expect.stringMatching(/No such button.*\nResult: inconclusive: 1 scenario could not be played\n/s),
    });
  });

  test('writes no scenario', ({ project }) => {
    expect(readdirSync(project.path('explore-results')).filter((name) => name.endsWith('.yaml'))).toEqual([]);
  });
});

test("explore on a shop that is down leaves the last exploration's files", async ({ project }) => {
  const files = () =>
    readdirSync(project.path('explore-results')).map((name) => project.read(`explore-results/${name}`));
  restore(project, '94c487b', 'explore-results');
  const before = files();
  project.useShop(giftShop(`startCheckout() { throw new Error('Connection refused'); }`));

  expect(await project.cli(['explore', '--workers=1'])).toMatchObject({
    code: 3,
    output: expect.stringContaining('are still those of the previous exploration.'),
  });
  expect(files()).toEqual(before);
});
