import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { afterSaleHoldsBefore, firstNeedingStandin } from '../../fixtures/scenarios/plan';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';

const { cards } = readSandboxFile(undefined);
const PAID = ['pay: ideal', 'approve'];
const read = (project, steps) =>
  readScenario(
    project.write(
      'ticket.yaml',
      `order: { amount: 29.95, currency: EUR }\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`,
    ),
    cards,
  ).steps;

for (const written of [
  'staff: { do: refund, amount: 10.50 }',
  'Staff: { Do: Refund, Amount: "€ 10,50" }',
  'staff: refund\n    amount: 10.50',
  'staff: refund EUR 10,50',
  'staff refund 10.50',
]) {
  test(`${JSON.stringify(written)} is a part refund`, ({ project }) => {
    expect(read(project, [...PAID, written]).at(-1)).toMatchObject({ do: 'staff', operation: 'refund', amount: 1050 });
  });
}

test("an operation under a name of the shop's own keeps its spelling", ({ project }) => {
  expect(read(project, [...PAID, 'staff: Refund 2nd parcel']).at(-1).operation).toBe('Refund 2nd parcel');
});

for (const [steps, message] of [
  [['staff: ship', ...PAID], /:3: .*comes before any checkout/],
  [[...PAID, 'staff'], /needs a value, as in staff: ship/],
  [[...PAID, 'refund: 5'], /unknown step "refund". Write staff: refund/],
  [[...PAID, 'staff: { amount: 5 }'], /staff.do: is missing/],
  [[...PAID, 'staff: { do: ship, amount: 5 }'], /goes only with refund/],
  [[...PAID, 'staff: { do: refund, amount: 0 }'], /:5: .*amount: must be above 0/],
  [[...PAID, 'staff: { do: refund, amount: 1.000 }'], /ambiguous/],
  [[...PAID, 'staff: refund', 'staff: refund'], /:6: .*nothing is left/],
  [['pay: ideal', 'chargeback'], /is not approved. Put approve before it/],
  [['pay: ideal', 'decline', 'capture-fails'], /has failed, so it has no money/],
  [[...PAID, 'safe', 'settle'], /has not settled/],
  [[...PAID, 'safe', 'safe'], /is safe already/],
  [[...PAID, 'chargeback', 'chargeback'], /is charged back already/],
  [['pay: card-frictionless', 'safe'], /none of those can be delayed/],
  [['pay: sepa-debit', 'chargeback'], /Put money-arrives before it/],
]) {
  test(`${steps.join(', ')} is refused`, ({ project }) => {
    expect(refusalOf(() => read(project, steps))).toMatch(message);
  });
}

test('safe and a capture are held from the start, and a refund from the last step that may cause it', ({ project }) => {
  const steps = read(project, [...PAID, 'safe', 'staff: refund 5', 'staff: refund 6', 'refund-fails', 'capture-fails']);
  const holdsBefore = (index, attempt = 1) => afterSaleHoldsBefore(steps.slice(index), attempt);

  expect([1, 3, 4].map((index) => holdsBefore(index))).toEqual([
    ['safe', 'capture'],
    ['capture'],
    ['refund', 'capture'],
  ]);
  expect(holdsBefore(1, 2)).toEqual([]);
});

test('staff and arriving money need no stand-in, and a chargeback does', ({ project }) => {
  const steps = read(project, ['pay: sepa-debit', 'money-arrives', 'staff: ship', 'staff: refund 5', 'chargeback']);

  expect(firstNeedingStandin(steps).do).toBe('chargeback');
});
