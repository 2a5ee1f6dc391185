import { readdirSync } from 'node:fs';
import { expect, test } from '../support/fixtures';
import { compiled } from '../support/project';
import { scenarioOf } from '../support/scenarios';
import { shareCases } from '../support/shared-cases';

const inconclusive = (reason) => ({ status: 'inconclusive', detail: expect.stringContaining(reason) });

const CASES = [
  {
    name: 'is inconclusive if an action may have started a new purchase',
    steps: 'pay: ideal, approve: 1, shop: start-anew, pay: ideal',
    server: `class extends ${compiled('tests/support/complaint-shops')}.COMPLAINTS['starts afresh at each checkout'][1] { needsOrder() { return true; } }`,
    expected: inconclusive('may be a new purchase'),
  },
  {
    name: 'passes if the shop still turns the shopper away after that action',
    steps: 'pay: ideal, approve: 1, shop: start-anew, pay: ideal',
    expected: { status: 'passed' },
  },
  {
    name: 'is inconclusive if a payment that was to be held asks the shopper nothing',
    steps: 'pay: card\n    card: frictionless, approve: 1, close: 1, settle: 1',
    expected: inconclusive('could not be held'),
  },
  {
    name: 'says so if the shopper ends on a page without an outcome',
    steps: 'pay: ideal, approve: 1, return-in-other-browser: 1',
    server: `${compiled('tests/support/faulty-shops')}.FAULTY_SHOPS['other-browser'][0]`,
    expected: { status: 'passed', notes: [expect.stringContaining('last page shows no outcome')] },
  },
];

test.describe('a scenario', () => {
  const test = shareCases(async ({ project }) => {
    const played = await project.playScenarios(
      CASES.map((given, index) => ({ ...given, file: project.write(`${index}.yaml`, scenarioOf(given.steps)) })),
      "actions: { 'start-anew': async () => {} }",
    );
    const screenshots = readdirSync(project.path('test-results'), { recursive: true }).filter((name) =>
      name.endsWith('.png'),
    );
    return played.map((given) => ({ ...given, screenshots }));
  });

  test('that is inconclusive keeps a screenshot of its last page', ({ result }) => {
    expect(result[0].screenshots).toContainEqual(expect.stringMatching(/new-purchase.*failure-tab/));
  });

  for (const { name, expected } of CASES)
    test(name, ({ played: { flow } }) => expect(flow, flow.detail).toMatchObject(expected));
});
