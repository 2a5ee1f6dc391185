import fc from 'fast-check';
import { scenarioArbitrary } from '../../cli/explore/generator/arbitrary';
import { Coverage } from '../../cli/explore/generator/coverage';
import { openingsFor } from '../../cli/explore/generator/openings';
import { isRealistic } from '../../cli/explore/generator/realism';
import { scenariosOf } from '../../cli/explore/generator/scenarios';
import { shapeOf } from '../../cli/explore/generator/shape';
import { scenarioFile } from '../../cli/explore/scenario-file';
import { titleOf } from '../../cli/explore/words';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { firstNeedingStandin } from '../../fixtures/scenarios/plan';
import { DEFINITIONS } from '../../fixtures/scenarios/step';
import { METHODS } from '../../helpers/settings/methods';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { PAPER_FAULTS, REPERTOIRE, ruleBrokenOnPaper, soundOnPaper } from '../support/paper-shop';
import { scenarioOf } from '../support/scenarios';

// Generating takes a second, so one worker runs all of these tests and keeps what it has generated.
test.describe.configure({ mode: 'default' });
const { cards } = readSandboxFile(undefined);
const generated = new Map();

function firstScenarios(count, seed, capabilities = REPERTOIRE) {
  const key = JSON.stringify([count, seed, capabilities]);
  const scenarios = scenariosOf(seed, capabilities);
  if (!generated.has(key))
    generated.set(
      key,
      Array.from({ length: count }, () => scenarios.next().value),
    );
  return generated.get(key);
}
const meanLength = (scenarios) => scenarios.flat().length / scenarios.length;

test('a seed gives the same first scenarios, however many are taken', () => {
  expect(firstScenarios(40, 7)).toEqual(firstScenarios(120, 7).slice(0, 40));
});

test('seeds that differ only above 32 bits give different scenarios', () => {
  expect(firstScenarios(40, 2 ** 32 + 7)).not.toEqual(firstScenarios(40, 7));
});

test('every seed starts with the scenarios that reports describe most often', () => {
  for (const seed of [1, 7])
    expect(firstScenarios(120, seed).slice(0, 5).map(shapeOf)).toEqual([
      'pay, pay, approve 1, approve 2',
      'pay, approve 1, notify-with-return 1',
      'pay, staff cancel, approve 1',
      'pay, wait, approve 1',
      'pay, approve 1, staff refund, notify 1',
    ]);
});

test('the openings leave a run of 30 room for generated scenarios', () => {
  expect(openingsFor({ ...REPERTOIRE, capturesByHand: true }).length).toBeLessThanOrEqual(22);
});

test('an opening is left out if the shop or the target cannot play it', () => {
  expect(openingsFor({ ...REPERTOIRE, operations: [], hasPassTime: false, hasControls: false }).map(shapeOf)).toEqual([
    'pay, pay, approve 1, approve 2',
    'pay, decline 1',
    'pay, decline 1, pay, approve 2',
    'pay, approve 1, new-purchase, pay, reopen-return 1',
    'pay, approve 1, new-purchase other-shopper, pay, approve 2',
  ]);
});

test('an opening ships first where only that captures a card', () => {
  expect(openingsFor({ ...REPERTOIRE, capturesByHand: true }).map(shapeOf)).toContain(
    'pay, approve 1, staff ship, chargeback 1',
  );
});

test('no scenario is generated twice', () => {
  expect(new Set(firstScenarios(120, 7).map((steps) => JSON.stringify(steps))).size).toBe(120);
});

test('a scenario that was built step by step is realistic as a whole', () => {
  const scenarios = fc.sample(scenarioArbitrary(REPERTOIRE), { seed: 1, numRuns: 500, unbiased: true });

  expect(scenarios.filter((steps) => steps.some((step) => step.do === 'settle')).length).toBeGreaterThan(0);
  expect(scenarios.filter((steps) => !isRealistic(steps, REPERTOIRE))).toEqual([]);
});

test('the short scenarios come first', () => {
  const scenarios = firstScenarios(120, 7);

  expect(meanLength(scenarios.slice(0, 20))).toBeLessThan(meanLength(scenarios.slice(-20)));
});

for (const seed of [1, 2]) {
  const isFound = (newShop) => firstScenarios(120, seed).some((steps) => ruleBrokenOnPaper(newShop, steps));

  for (const [fault, newShop] of Object.entries(PAPER_FAULTS)) {
    test(`the default scenarios of seed ${seed} find: ${fault}`, () => {
      expect(isFound(newShop)).toBe(true);
    });
  }

  test(`the default scenarios of seed ${seed} find nothing in the sound shop`, () => {
    expect(isFound(soundOnPaper)).toBe(false);
  });
}

test('each scenario is written as a scenario file that reads back as the same steps', ({ project }) => {
  const scenarios = firstScenarios(150, 3, { ...REPERTOIRE, actions: ['null', '- add: "one" #2'] });
  const titles = scenarios.map((steps) => titleOf('Charged twice', steps, METHODS));

  for (const [index, steps] of scenarios.entries()) {
    const file = project.write('scenario.yaml', scenarioFile(titles[index], steps, 'EUR', ['A remark']));
    expect(readScenario(file, cards)).toMatchObject({ title: titles[index], steps });
  }
  expect(new Set(titles).size).toBe(scenarios.length);
});

test('every step that explore knows is generated', () => {
  const kinds = new Set(firstScenarios(150, 3).flatMap((steps) => steps.map((step) => step.do)));

  const known = DEFINITIONS.filter(({ explore }) => explore).map(({ kind }) => kind);

  expect(known.filter((kind) => !kinds.has(kind))).toEqual([]);
});

test('scenarios keep to what the shop has, and on the sandbox to the steps that work there', () => {
  const methods = REPERTOIRE.methods.filter(({ word }) => ['ideal', 'cbc'].includes(word));
  const scenarios = firstScenarios(60, 1, {
    ...REPERTOIRE,
    methods,
    actions: [],
    operations: [],
    menuMethod: undefined,
    takesAmount: false,
    hasPassTime: false,
    hasControls: false,
  });
  const methodsIn = (steps) => [...new Set(steps.flatMap(({ method }) => method ?? []))].join();

  // No shopper is offered both, as one is Dutch and the other Belgian.
  expect(new Set(scenarios.map(methodsIn))).toEqual(new Set(['ideal', 'cbc']));
  expect(scenarios.filter((steps) => firstNeedingStandin(steps))).toEqual([]);
  expect(
    scenarios.flat().filter((step) => step.amount || /shop|staff|menu|wait|expire|settle|notif|fails/.test(step.do)),
  ).toEqual([]);
});

const BY_HAND = { capturesByHand: true };
const SANDBOX = { hasControls: false };

for (const [isGenerated, scenario, shop = {}] of [
  [true, 'pay: ideal, approve: 1, staff: refund, refund-fails: 1', {}],
  [false, 'pay: ideal, approve: 1, refund-fails: 1'],
  [false, 'pay: ideal, approve: 1, staff: cancel, refund-fails: 1'],
  [false, 'pay: ideal, approve: 1, staff: cancel, staff: refund'],
  [false, 'pay: ideal, approve: 1, staff: refund', { operations: ['ship'] }],
  [false, 'pay: ideal, back: 1, approve: 1, staff: refund'],
  [false, 'pay: ideal, staff: ship'],
  [true, 'pay: ideal, staff: cancel, approve: 1'],
  [true, 'pay: ideal, approve: 1, staff: refund', SANDBOX],
  [false, 'pay: card-3ds1, approve: 1, staff: refund', SANDBOX],
  [true, 'pay: card-3ds1, approve: 1, capture-fails: 1'],
  [false, 'pay: card-3ds1, approve: 1, capture-fails: 1', BY_HAND],
  [true, 'pay: card-3ds1, approve: 1, staff: ship, capture-fails: 1', BY_HAND],
  [false, 'pay: ideal, approve: 1, capture-fails: 1'],
  [true, 'pay: card-3ds1, approve: 1, chargeback: 1'],
  [false, 'pay: card-3ds1, approve: 1, chargeback: 1', BY_HAND],
  [false, 'pay: card-3ds1, approve: 1, chargeback: 1', { hasBooks: false }],
  [false, 'pay: card-3ds1, approve: 1, chargeback: 1, pay: card-3ds1'],
  [true, 'pay: bank-transfer, money-arrives: 1, staff: refund'],
  [false, 'pay: bank-transfer, staff: refund'],
  [true, 'pay: ideal, approve: 1, provider-fails: refund, staff: refund'],
  [false, 'pay: ideal, approve: 1, provider-fails: refund'],
  [false, 'pay: ideal, approve: 1, provider-fails: refund, staff: ship'],
  [false, 'pay: ideal, approve: 1, provider-fails: refund, staff: refund, refund-fails: 1'],
  [true, 'provider-fails: start-payment, pay: ideal'],
  [false, 'provider-fails: start-payment, pay: kbc'],
  [true, 'pay: card-3ds1, approve: 1, provider-fails: capture, staff: ship', BY_HAND],
  [false, 'pay: card-3ds1, approve: 1, provider-fails: capture, staff: ship'],
  [true, 'pay: ideal, new-purchase: other-shopper, pay: ideal, approve: 1'],
  [false, 'pay: ideal, new-purchase, pay: ideal'],
  [false, 'pay: ideal, approve: 1, close: 1, new-purchase, pay: ideal'],
  [false, 'pay: ideal, approve: 1, new-purchase, pay: kbc'],
  [true, 'pay: ideal, wait: 25h, approve: 1'],
  [false, 'pay: ideal, wait: 25h, approve: 1', { hasPassTime: false }],
  [false, 'pay: ideal, approve: 1, notify-with-return: 1, notify-twice: 1'],
]) {
  test(`"${scenario}" is ${isGenerated ? '' : 'not '}generated for ${JSON.stringify(shop)}`, ({ project }) => {
    const { steps } = readScenario(project.write('scenario.yaml', scenarioOf(scenario)), cards);

    expect(isRealistic(steps, { ...REPERTOIRE, ...shop })).toBe(isGenerated);
  });
}

test('a pair counts as covered once its events have come in both orders', () => {
  const scenario = (...kinds) => [{ do: 'pay', method: 'ideal' }, ...kinds.map((kind) => ({ do: kind, attempt: 1 }))];
  const coverage = new Coverage();
  coverage.add(scenario('approve', 'notify', 'return'));
  const before = coverage.pairs(REPERTOIRE).withinAttempt;
  coverage.add(scenario('approve', 'return', 'notify'), [null]);
  coverage.add(scenario('back', 'approve'));
  coverage.add(scenario('approve', 'back'));
  const after = coverage.pairs(REPERTOIRE).withinAttempt;

  expect(before.bothOrders).toEqual([]);
  expect(before.notYet).toContainEqual(['approve', 'back']);
  expect(before.notYet).not.toContainEqual(['pay', 'approve']);
  expect(after.bothOrders).toContainEqual(['approve', 'back']);
  expect(after.notYet).toContainEqual(['notify', 'return']);
});
