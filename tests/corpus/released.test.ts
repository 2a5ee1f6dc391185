import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { compiled, GIFT_SHOP } from '../support/project';
import { released, releasedJson, restore } from '../support/released';

const FAULTY_SERVER = `${compiled('tests/support/complaint-shops')}.COMPLAINTS['takes any final state for paid'][1]`;
const [FINDING] = releasedJson('94c487b/stored/explore-results/exploration.json').findings;

test('a finding of 94c487b is reproduced on a shop with that fault', async ({ project }) => {
  restore(project, '94c487b', 'explore-results');
  project.useShop(`${GIFT_SHOP}(${FAULTY_SERVER})`);
  project.write('sandbox.yaml', 'timeouts: { page: 6 }');

  expect(await project.cli(['repro', FINDING.scenario])).toMatchObject({
    code: 1,
    output: expect.stringContaining('The books say paid, and the provider has authorized nothing.'),
  });
});

test("a finding of 94c487b passes as a flow on a sound shop, with that release's sandbox file", async ({ project }) => {
  restore(project, '94c487b', 'sandbox.yaml');
  cpSync(
    released('94c487b/stored', FINDING.scenario),
    project.path(`flows/scenarios/${path.basename(FINDING.scenario)}`),
  );
  project.useShop(`${GIFT_SHOP}()`);

  expect(await project.failuresOf([FINDING.story])).toBe('');
});

test("a sign-off on 94c487b's shards merges them, and knows each flow by its old id", async ({ project }) => {
  restore(project, '94c487b', 'shard-results', 'signoff-policy.yaml');
  project.useShop(`${GIFT_SHOP}()`);
  project.writeFlow('own', `test('pays', { tag: '@kbc' }, () => {});`);
  project.skipReport();
  const { output } = await project.cli(['signoff', '--merge', '--rehearsal']);
  const stored = releasedJson('94c487b/stored/signoff/signoff.json');
  const signoff = project.json('signoff/signoff.json');
  const ids = signoff.flows.map(({ id }) => id);

  expect(output).toContain('1 passed, 1 failed');
  expect(signoff).toMatchObject({ leftOut: stored.leftOut, suite: stored.suite });
  expect(stored.flows.map(({ id }) => id).filter((id) => !ids.includes(id))).toEqual([]);
});
