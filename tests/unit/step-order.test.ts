import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { stepsOf } from '../../fixtures/scenarios/file/schema';
import { firstNeedingStandin, planOf } from '../../fixtures/scenarios/plan';
import { DEFINITIONS, definitionOf } from '../../fixtures/scenarios/step';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';
import { refusalOf, SAVED_AS } from '../support/saved-as';
import { scenarioOf } from '../support/scenarios';

const { cards } = readSandboxFile(undefined);
const ABOUT_ATTEMPT = DEFINITIONS.filter(({ syntax }) => syntax.jsonSchema?.$ref === '#/definitions/attempt').map(
  ({ kind }) => kind,
);
const ORDER = 'order: { amount: 29.95, currency: EUR }\n';
const read = (project, content) => stepsOf(readScenario(project.write('ticket.yaml', content), cards));
const inWords = (steps) =>
  steps
    .map((step) => [step.do, step.method ?? step.attempt ?? step.action ?? step.outcome ?? step.ms].join(' ').trim())
    .join(', ');

const typed = `${ORDER}steps:
  - pay: iDEAL            # ends at the bank
  - Shop: add-to-basket
  - Reload
  - revisit:
  - pay: Maestro
    amount: 1.234,50
  - pay: { method: KBC, click: double }
  - wait 1h30m
  - approve: #2
  - cancel:1
  - expire: Order
  - Notify 503: attempt 2
  - leave menu: CBC
`;

for (const [way, save] of Object.entries(SAVED_AS)) {
  test(`steps read the same when saved as ${way}`, ({ project }) => {
    const steps = read(project, save(typed));

    expect(inWords(steps)).toBe(
      'pay ideal, shop add-to-basket, refresh 1, revisit, pay card-3ds2, pay kbc, wait 5400000, approve 2, decline 1, expire-order, notify-503 2, visit-menu cbc',
    );
    expect(steps.slice(4, 6)).toMatchObject([{ card: 'maestro', amount: 123_450 }, { click: 'double' }]);
  });
}

for (const [steps, line, reason] of [
  ['approve: 1, pay: kbc', 3, /before any attempt/],
  ['revisit, pay: kbc', 3, /before any checkout/],
  ['shop: log-in', 2, /no step starts a checkout/],
  ['pay: kbc, approve: 2, pay: kbc', 4, /attempt 2 has not started/],
  ['pay: kbc, pay: kbc, approve', 5, /any of 2 attempts/],
  ['pay: kbc, approve: 0', 4, /not the number of an attempt/],
  ['pay: kbc, approve: 1, decline: 1', 5, /answered already/],
  ['pay: kbc, expire: 1, approve: 1', 5, /has expired/],
  ['pay: kbc, expire: 1, return: 1', 5, /the shopper is not sent back/],
  ['pay: kbc, settle: 1, approve: 1', 4, /has not answered/],
  ['pay: kbc, return: 1', 4, /use back/],
  ['pay: kbc, approve: 1, settle: 1, settle: 1', 6, /settled already/],
  ['pay: kbc, approve: 1, notify-503: 1, settle: 1', 5, /has not settled/],
  ['pay: kbc, approve: 1, lose-notification: 1, notify: 1', 6, /both come and be lost/],
  ['pay: kbc, approve: 1, notify: 1, lose-notification: 1', 6, /both come and be lost/],
  ['pay: kbc, approve: 1, return: 1, return: 1', 6, /use refresh/],
  ['pay: kbc, approve: 1, close: 1, return: 1', 6, /is closed/],
  ['pay: kbc, close: 1, refresh: 1', 5, /is closed/],
  ['pay: card-3ds2, approve: 1, lose-connection: 1', 5, /stays in the shop/],
  ['pay: card-frictionless, decline: 1', 4, /as it starts/],
  ['pay: card-frictionless, revisit, approve: 1', 5, /as it starts/],
  ['pay: kbc, aprove: 1', 4, /unknown step "aprove". Did you mean "approve"/],
  ['pay: kbc, constructor', 4, /unknown step/],
  ['pay: kbc\n    approve: 1', 3, /with its own "- "/],
  ['pay', 3, /needs a value/],
  ['pay: kcb', 3, /unknown value "kcb". Did you mean "kbc"/],
  ['pay: kbc\n    card: visa', 3, /does not go with kbc/],
  ['pay: kbc\n    amount: 1.000', 4, /ambiguous/],
  ['pay: kbc, wait: 35', 4, /with its unit/],
  ['pay: kbc, wait: 400d', 4, /366 days/],
  ['pay: kbc, revisit: 1', 4, /takes no value/],
  ['pay: kbc, approve: [1]', 4, /single value/],
  [Array(51).fill('pay: kbc').join(', '), 2, /1 to 50 steps/],
]) {
  test(`${JSON.stringify(steps.slice(0, 80))} is refused with its line and the reason`, ({ project }) => {
    const message = refusalOf(() => read(project, scenarioOf(steps)));

    expect(message).toContain(`ticket.yaml:${line}: steps`);
    expect(message).toMatch(reason);
  });
}

test('50 steps are allowed', ({ project }) => {
  expect(read(project, scenarioOf(Array(50).fill('pay: kbc').join(', ')))).toHaveLength(50);
});

test('a file with both steps and attempts is refused', ({ project }) => {
  expect(refusalOf(() => read(project, `${scenarioOf('pay: kbc')}attempts: { method: kbc, bank: approve }`))).toMatch(
    /Keep one/,
  );
});

test('a file with neither steps nor attempts is refused', ({ project }) => {
  expect(refusalOf(() => read(project, ORDER))).toMatch(/steps: is missing. Add it, or attempts/);
});

for (const [after, held, needsStandin] of [
  ['revisit', 'returnsLast', false],
  ['close: 1', 'return isClosedNext', false],
  ['revisit, return: 1, close: 1', 'return', false],
  ['settle: 1, notify: 1, return: 1', 'return', false],
  ['return: 1, settle: 1', 'settlement return', true],
  ['settle: 1, notify: 1', 'settlement', true],
  ['notify: 1', 'notification returnsLast', true],
  ['notify: 1, settle: 1', 'settlement', true],
  ['notify: 1, notify: 1, return: 1', 'return', true],
  ['lose-notification: 1, settle: 1', 'settlement notification', true],
  ['pay: kbc, decline: 2, close: 2', 'returnsLast', false],
]) {
  test(`an approval before "${after}" holds: ${held}`, ({ project }) => {
    const steps = read(project, scenarioOf(`pay: kbc, approve: 1, ${after}`));
    const holds = Object.entries(planOf(steps)[1].holds).flatMap(([name, isHeld]) => (isHeld ? name : []));

    expect([holds.join(' '), Boolean(firstNeedingStandin(steps))]).toEqual([held, needsStandin]);
  });
}

for (const type of ['notified', 'settled']) {
  test(`the plan keeps a new kind of step whose event is "${type}"`, ({ project }) => {
    const steps = read(project, scenarioOf('pay: kbc, approve, refresh, return'));
    const definition = definitionOf(steps[2]);
    const { effect } = definition;
    definition.effect = () => [{ type, attempt: 1 }];
    try {
      expect(planOf(steps).map((step) => step.do)).toEqual(['pay', 'approve', 'refresh', 'return']);
    } finally {
      definition.effect = effect;
    }
  });
}

for (const [name, steps] of Object.entries({
  'fail-then-pay': 'pay card-3ds2, decline 1, pay kbc, approve 2',
  'late-failure': 'pay kbc, pay card-3ds1, approve 1, decline 2',
  'return-while-pending': 'pay kbc, approve 1, see pending, settle 1',
  'notification-twice': 'pay kbc, approve 1, notify 1, see paid, refresh 1',
})) {
  test(`the attempts of ${name}.yaml compile to their steps`, ({ project }) => {
    expect(inWords(read(project, readFileSync(path.join(ROOT, `flows/scenarios/${name}.yaml`))))).toBe(steps);
  });
}

for (const [attempts, steps] of [
  [
    '{ method: kbc, bank: approve, return: tab-closed }, { method: ideal, bank: abandon }',
    'pay kbc, approve 1, close 1, pay ideal',
  ],
  [
    '{ method: kbc, bank: abandon, afterwards: back }, { method: kbc, wait: 35m, bank: expire }',
    'pay kbc, back 1, pay kbc, wait 2100000, expire 2',
  ],
]) {
  test(`attempts compile to ${steps}`, ({ project }) => {
    expect(inWords(read(project, `${ORDER}expect: { order: paid }\nattempts: [${attempts}]`))).toBe(steps);
  });
}

test('any list of steps is read in its order, or refused at a line', ({ project }) => {
  const step = fc.oneof(
    fc.constantFrom('pay kbc', 'pay card-3ds2', 'revisit'),
    fc.tuple(fc.constantFrom(...ABOUT_ATTEMPT), fc.constantFrom(1, 2)).map((parts) => parts.join(' ')),
  );
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(step, { maxLength: 4 }), (rest) => {
      const words = ['pay kbc', 'approve 1', ...rest].join(', ');
      const result = refusalOf(() => inWords(read(project, scenarioOf(words))));
      if (result === `accepted as "${words}"`) accepted++;
      else expect(result).toMatch(/ticket.yaml:[5-8]: steps\[[3-6]\]: .+\.$/);
    }),
    { seed: 11, numRuns: 150 },
  );
  // Both ends are reached often. The exact count changes with each new step.
  expect(Math.min(accepted, 150 - accepted)).toBeGreaterThanOrEqual(50);
});
