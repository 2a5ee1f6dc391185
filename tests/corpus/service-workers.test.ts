import { expect, test } from '../support/fixtures';
import { compiled } from '../support/project';
import { scenarioOf } from '../support/scenarios';
import { shareCases, shopFailure } from '../support/shared-cases';

const SHOPS = compiled('tests/support/staging-shops');
const shopWith = (worker, base = '') =>
  `${SHOPS}.withWorker(${SHOPS}.WORKERS['${worker}'], ${SHOPS}.loggingReturns(${base}))`;
const PRELOAD = 'uses navigation preload';
const LOST = 'pay: ideal, approve: 1, lose-connection: 1';
const PAID = 'expect: { order: authorized, shopper: paid }';

/** For each case: the worker, the steps, and how many returns the shop has to get in each play. */
const SOUND = {
  'a lost connection and a refresh': ['passes requests on', `${LOST}, refresh: 1`, 1],
  'a lost connection that ends on its offline page': ['has an offline page', `${LOST}, notify: 1, close: 1`, 0],
  'a refresh of its offline page': ['has an offline page', `${LOST}, refresh: 1`, 1],
  'a lost connection, with navigation preload': [PRELOAD, `${LOST}, close: 1`, 0],
  'a tab that is closed before the return': [PRELOAD, 'pay: kbc, approve: 1, close: 1', 0],
  'a return that waits for the settlement': [PRELOAD, 'pay: kbc, approve: 1', 1],
  'a return that is held': [PRELOAD, 'pay: card-3ds1, approve: 1, notify: 1, return: 1', 1],
  'a return with the notification': [PRELOAD, 'pay: kbc, approve: 1, notify-with-return: 1', 1],
};

test.describe('on a shop with a service worker', () => {
  const test = shareCases(async ({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 6 }');
    project.write('returns.log', '');
    const caseOf = (name, server, steps, more = PAID) => ({
      name,
      server,
      file: project.write(`${name.replace(/\W+/g, '-')}.yaml`, scenarioOf(steps, more)),
    });
    const paysTwice = `${compiled('tests/support/faulty-shops')}.FAULTY_SHOPS['double-click'][0]`;
    const doubleClick = 'pay: kbc\n    click: double, approve: 1';
    const played = await project.playScenarios([
      ...Object.entries(SOUND).map(([name, [worker, steps]]) => caseOf(name, shopWith(worker), steps)),
      { ...caseOf('a double click shows a second payment', shopWith(PRELOAD, paysTwice), doubleClick), isFaulty: true },
      caseOf('a slow network is inconclusive', shopWith(PRELOAD), 'pay: ideal', 'shopper: { network: slow }'),
    ]);
    const lines = project
      .read('returns.log')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    return played.map((given) => ({ ...given, returns: lines.filter(({ title }) => title === given.name) }));
  });

  for (const [name, [worker, , count]] of Object.entries(SOUND)) {
    test(name, ({ played: { flow, returns } }) => {
      expect(flow.status, flow.detail).toBe('passed');
      const plays = flow.payments.length;
      // Only a request that went through the worker is a preload.
      expect(returns.map(({ isPreload }) => isPreload)).toEqual(Array(count * plays).fill(worker === PRELOAD));
    });
  }

  test('a double click shows a second payment', ({ played }) => {
    expect(played.flow).toMatchObject(shopFailure(/^One attempt started 2 payments/));
  });

  test('a slow network is inconclusive', ({ played }) => {
    expect(played.flow).toMatchObject({ status: 'inconclusive', detail: expect.stringContaining('service worker') });
  });
});
