import { Coverage } from '../../cli/explore/generator/coverage';
import { scenariosOf } from '../../cli/explore/generator/scenarios';
import { scenarioFile } from '../../cli/explore/scenario-file';
import { titleOf } from '../../cli/explore/words';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { firstNeedingStandin } from '../../fixtures/scenarios/plan';
import { DEFINITIONS } from '../../fixtures/scenarios/step';
import { METHODS } from '../../helpers/settings/methods';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { PAPER_FAULTS, REPERTOIRE, ruleBrokenOnPaper, soundOnPaper } from '../support/paper-shop';

function firstStories(count, seed, capabilities = REPERTOIRE) {
  const stories = scenariosOf(seed, capabilities);
  return Array.from({ length: count }, () => stories.next().value);
}
const meanLength = (stories) => stories.flat().length / stories.length;

test('a seed gives the same stories each time, none twice and the short ones first', () => {
  const stories = firstStories(120, 7);

  expect(firstStories(40, 7)).toEqual(stories.slice(0, 40));
  expect(firstStories(40, 2 ** 32 + 7)).not.toEqual(stories.slice(0, 40));
  expect(new Set(stories.map((steps) => JSON.stringify(steps))).size).toBe(120);
  expect(meanLength(stories.slice(0, 20))).toBeLessThan(meanLength(stories.slice(-20)));
});

test('the default number of stories meets each fault on paper, and none in the sound shop', () => {
  for (const seed of [1, 2]) {
    const stories = firstStories(120, seed);
    const isMet = (newShop) => stories.some((steps) => ruleBrokenOnPaper(newShop, steps));

    expect(Object.keys(PAPER_FAULTS).filter((name) => !isMet(PAPER_FAULTS[name]))).toEqual([]);
    expect(isMet(soundOnPaper)).toBe(false);
  }
});

test('each story is written as a scenario file that reads back as the same steps', ({ project }) => {
  const stories = firstStories(150, 3, { ...REPERTOIRE, actions: ['null', '- add: "one" #2'] });
  const { cards } = readSandboxFile(undefined);
  const titles = stories.map((steps) => titleOf('Charged twice', steps, METHODS));

  for (const [index, steps] of stories.entries()) {
    const file = project.write('story.yaml', scenarioFile(titles[index], steps, 'EUR', ['A remark']));
    expect(readScenario(file, cards)).toMatchObject({ title: titles[index], steps });
  }
  expect(new Set(titles).size).toBe(stories.length);
});

test('every step that explore knows is generated', () => {
  const generated = new Set(firstStories(150, 3).flatMap((steps) => steps.map((step) => step.do)));

  expect(DEFINITIONS.map(({ kind }) => kind).filter((kind) => !generated.has(kind))).toEqual(['see', 'expire-order']);
});

test('stories keep to what the shop has, and on the sandbox to the steps that work there', () => {
  const methods = REPERTOIRE.methods.filter(({ word }) => ['ideal', 'cbc'].includes(word));
  const stories = firstStories(60, 1, { methods, actions: [], takesAmount: false, hasControls: false });
  const methodsIn = (steps) => [...new Set(steps.flatMap(({ method }) => method ?? []))].join();

  // No shopper is offered both, as one is Dutch and the other Belgian.
  expect(new Set(stories.map(methodsIn))).toEqual(new Set(['ideal', 'cbc']));
  expect(stories.filter((steps) => firstNeedingStandin(steps))).toEqual([]);
  expect(stories.flat().filter((step) => step.amount || /shop|menu|wait|expire|settle|notif/.test(step.do))).toEqual(
    [],
  );
});

test('a pair counts as covered once its events have come in both orders', () => {
  const story = (...kinds) => [{ do: 'pay', method: 'ideal' }, ...kinds.map((kind) => ({ do: kind, attempt: 1 }))];
  const coverage = new Coverage();
  coverage.add(story('approve', 'notify', 'return'));
  const before = coverage.pairs(REPERTOIRE).withinAttempt;
  coverage.add(story('approve', 'return', 'notify'), [null]);
  coverage.add(story('back', 'approve'));
  coverage.add(story('approve', 'back'));
  const after = coverage.pairs(REPERTOIRE).withinAttempt;

  expect(before.bothOrders).toEqual([]);
  expect(before.notYet).toContainEqual(['approve', 'back']);
  expect(before.notYet).not.toContainEqual(['pay', 'approve']);
  expect(after.bothOrders).toContainEqual(['approve', 'back']);
  expect(after.notYet).toContainEqual(['notify', 'return']);
});
