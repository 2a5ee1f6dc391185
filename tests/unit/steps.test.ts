import { scenarioFile } from '../../cli/explore/scenario-file';
import { describeSteps } from '../../cli/explore/words';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { DEFINITIONS, effectOf } from '../../fixtures/scenarios/step';
import { METHODS } from '../../helpers/settings/methods';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { scenarioOf } from '../support/scenarios';

const { cards } = readSandboxFile(undefined);
const read = (project, content) => readScenario(project.write('ticket.yaml', content), cards).steps;
const withoutPlace = (steps) => steps.map(({ place: _, ...step }) => step);

/** For each kind of step: the steps of a scenario that ends in it, its events, and its wording. */
const CASES = {
  pay: ['pay: kbc', 'checkout-opened started', 'start paying with KBC'],
  shop: ['pay: kbc, shop: add-to-basket', 'shopped', 'do "add-to-basket"'],
  revisit: ['pay: kbc, revisit', 'revisited', 'open the checkout again'],
  wait: ['pay: kbc, wait: 2h', 'waited', 'wait 2 hours'],
  see: ['pay: kbc, see: pending', 'page-checked', 'see pending'],
  'visit-menu': ['leave-menu: kbc', 'checkout-opened', 'go to the menu for KBC and leave it'],
  approve: ['pay: kbc, approve', 'answered', 'approve'],
  decline: ['pay: kbc, pay: kbc, decline: 2', 'answered', 'decline the second'],
  expire: ['pay: kbc, expire', 'answered', 'let it expire'],
  'expire-order': ['pay: kbc, expire: order', 'order-expired', 'let the order expire'],
  settle: ['pay: kbc, approve, settle', 'settled', 'let it settle'],
  notify: ['pay: kbc, notify', 'notified', 'have the shop notified'],
  'notify-503': ['pay: kbc, approve, notify-503', 'notification-failed', 'have the notification meet a 503'],
  'lose-notification': ['pay: kbc, approve, lose-notification', 'notification-lost', 'lose the notification'],
  'notify-with-return': [
    'pay: kbc, approve, notify-with-return',
    'notified returned',
    'come back just as the shop is notified',
  ],
  return: ['pay: kbc, approve, return', 'returned', 'come back'],
  'return-in-other-browser': ['pay: kbc, approve, return-in-other-browser', 'returned', 'come back in another browser'],
  'lose-connection': ['pay: kbc, approve, lose-connection', 'connection-lost', 'lose the connection on the way back'],
  close: ['pay: kbc, close', 'closed', 'close the tab'],
  back: ['pay: kbc, back', 'navigated', 'press Back'],
  refresh: ['pay: kbc, refresh', 'navigated', 'refresh'],
  'leave-menu': ['pay: kbc, leave-menu', 'left-bank', 'leave the menu'],
  'bank-error': ['pay: kbc, bank-error', 'answered', 'have the bank fail'],
  staff: ['pay: kbc, approve, staff: refund 2.50', 'staff-acted', 'have staff refund a part'],
  safe: ['pay: kbc, approve, safe', 'became-safe', 'let the order become safe'],
  chargeback: ['pay: kbc, approve, chargeback', 'charged-back', 'have it charged back'],
  'capture-fails': ['pay: kbc, approve, capture-fails', 'capture-failed', 'let the capture fail'],
  'refund-fails': ['pay: kbc, approve, staff: refund, refund-fails', 'refund-failed', 'let the refund fail'],
  'money-arrives': ['pay: bank-transfer, money-arrives', 'money-arrived', 'let the money arrive'],
  'provider-fails': [
    'pay: kbc, provider-fails: refund',
    'failure-planned',
    'have the provider answer with an error when the shop asks to refund',
  ],
  'new-purchase': ['pay: kbc, new-purchase: other-shopper', 'new-purchase', 'go on as another shopper'],
  'reopen-return': [
    'pay: kbc, approve: 1, new-purchase, pay: kbc, reopen-return: 1',
    'reopened',
    "open the first's return URL again",
  ],
  'notify-twice': ['pay: kbc, approve, notify-twice', 'notified notified', 'have the shop notified twice at once'],
  'notify-with-staff': [
    'pay: kbc, approve, notify-with-staff: refund 2.50',
    'staff-acted',
    'have staff refund a part just as the shop is notified',
  ],
  'forge-return': ['pay: kbc, forge-return', 'reopened', 'open the success URL without paying'],
};

test('every kind of step has a case here', () => {
  expect(Object.keys(CASES)).toEqual(DEFINITIONS.map(({ kind }) => kind));
});

for (const [kind, [written, events, wording]] of Object.entries(CASES)) {
  test.describe(kind, () => {
    test('is read, and has its events', ({ project }) => {
      const step = read(project, scenarioOf(written)).at(-1);

      expect([step.do, ...effectOf(step).map(({ type }) => type)]).toEqual([kind, ...events.split(' ')]);
    });

    test('is worded for a tester', ({ project }) => {
      expect(
        describeSteps(read(project, scenarioOf(written)), METHODS)
          .split(', ')
          .at(-1),
      ).toBe(wording);
    });

    test('reads back from the file that explore writes', ({ project }) => {
      const steps = withoutPlace(read(project, scenarioOf(written)));

      expect(withoutPlace(read(project, scenarioFile('A finding', steps, 'EUR', [])))).toEqual(steps);
    });
  });
}
