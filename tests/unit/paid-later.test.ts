import { draftFromOrder } from '../../cli/repro/from-order';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { stepsOf } from '../../fixtures/scenarios/file/schema';
import { methodsOf } from '../../helpers/provider/account-methods';
import { methodIn } from '../../helpers/settings/methods';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';
import { scenarioOf } from '../support/scenarios';

const { cards } = readSandboxFile(undefined);
const read = (project, content) => readScenario(project.write('ticket.yaml', content), cards);
const withAttempts = (attempts) =>
  `title: t\norder: { amount: 5, currency: EUR }\nattempts: [${attempts}]\nexpect: { order: authorized }`;
const kindsOf = (scenario) => stepsOf(scenario).map((step) => step.do);

for (const method of ['bank-transfer', 'sepa-debit']) {
  test(`approve may follow ${method} at once`, ({ project }) => {
    expect(kindsOf(read(project, scenarioOf(`pay: ${method}, approve`)))).toEqual(['pay', 'approve']);
  });

  test(`decline is refused for ${method}, with its line`, ({ project }) => {
    expect(refusalOf(() => read(project, scenarioOf(`pay: ${method}, decline`)))).toMatch(
      new RegExp(`ticket.yaml:4: .*${method} has no bank step`),
    );
  });
}

for (const [steps, line, reason] of [
  ['pay: kbc, approve, money-arrives', 5, 'attempt 1 is by kbc'],
  ['pay: sepa-debit, money-arrives: 1, money-arrives: 1', 5, 'attempt 1 has its money already'],
]) {
  test(`"${steps}" is refused with its line`, ({ project }) => {
    expect(refusalOf(() => read(project, scenarioOf(steps)))).toMatch(new RegExp(`ticket.yaml:${line}: .*${reason}`));
  });
}

test('an attempt by transfer cannot be declined', ({ project }) => {
  expect(refusalOf(() => read(project, withAttempts('{ method: overboeking, bank: decline }')))).toContain(
    'must be approve: bank-transfer has no bank step',
  );
});

test('an attempt by transfer does not have to show paid before a refresh', ({ project }) => {
  const scenario = read(project, withAttempts('{ method: bank-transfer, bank: approve, afterwards: refresh }'));

  expect(kindsOf(scenario)).toEqual(['pay', 'approve', 'refresh']);
});

test('the attempt after a transfer starts after it', ({ project }) => {
  const attempts = '{ method: bank-transfer, bank: approve }, { method: ideal, bank: approve }';

  expect(kindsOf(read(project, withAttempts(attempts)))).toEqual(['pay', 'approve', 'pay', 'approve']);
});

test('an exported order that is paid by transfer is drafted', ({ project }) => {
  const money = { amount: 500, currency: 'EUR' };
  const payments = [{ id: 'pid1t', method: 'BANK_TRANSFER', authorization: { ...money, state: 'AUTHORIZED' } }];
  const draft = draftFromOrder(project.write('order.json', JSON.stringify({ ...money, payments })));

  expect(read(project, draft).attempts).toMatchObject([{ method: 'bank-transfer', bank: 'approve' }]);
  expect(draft).toContain('money-arrives');
});

test('a debit that the sandbox file gives a page stays a method with a page, under the word that it had', () => {
  const methods = methodsOf({ methods: { SEPA_DIRECT_DEBIT: { url: 'mandate.jsf' } } });

  expect(methodIn(methods, 'sepa-direct-debit')).toMatchObject({ step: 'page', isPaidLater: false });
});
