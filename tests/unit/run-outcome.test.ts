import { summaryText } from '../../helpers/reporting/console-text';
import { junitOf } from '../../helpers/reporting/junit';
import { outcomeOf } from '../../helpers/reporting/run-outcome';
import { expect, test } from '../support/fixtures';
import { flowRecord, runRecord } from '../support/records';

const passed = flowRecord('passes');
const skipped = flowRecord('is skipped', 'skipped', { detail: 'Not today.' });
const failed = flowRecord('fails', 'failed', { failureClass: 'shop', detail: 'Wrong.' });
const flaky = flowRecord('is flaky', 'flaky', { failureClass: 'shop', detail: 'Wrong.' });
const inconclusive = flowRecord('shows little', 'inconclusive', { detail: 'Too little.' });
const onShop = flowRecord('pays', 'passed', { subject: 'shop' });
const onProvider = flowRecord('refunds', 'passed', { subject: 'provider' });
const notOnShop = flowRecord('pays too', 'not applicable', { subject: 'shop', detail: 'Not offered.' });
const badSetUp = { failureClass: 'set-up', detail: 'The credentials are wrong.' };
const outage = { failureClass: 'sandbox unavailable', detail: 'The sandbox is unreachable.' };

/** Each kind of run, its outcome, and the elements that mark a test case in JUnit as other than passed. */
const RUNS = {
  'a passed and a skipped flow': [{ flows: [passed, skipped] }, { exitCode: 0 }, ['skipped']],
  'a failed flow': [{ flows: [passed, failed] }, { exitCode: 1 }, ['failure']],
  'a flow that failed on an outage': [{ flows: [{ ...failed, ...outage }] }, { exitCode: 1 }, ['error']],
  'a failed flow and an interruption': [{ flows: [failed], wasInterrupted: true }, { exitCode: 1 }, ['failure']],
  'an inconclusive flow': [{ flows: [passed, inconclusive] }, { exitCode: 3 }, ['error']],
  'an inconclusive and a failed flow': [{ flows: [inconclusive, failed] }, { exitCode: 1 }, ['error', 'failure']],
  'a flaky flow': [{ flows: [flaky] }, { exitCode: 0 }, ['flakyFailure']],
  'a flaky flow, and one that an early stop skipped': [
    { flows: [flaky, { ...skipped, stoppedEarly: true }] },
    { exitCode: 3, reason: 'The run is inconclusive: it stopped early, and 1 flow did not run.' },
    ['flakyFailure', 'skipped', 'error'],
  ],
  'a flaky flow and --fail-on-flaky-tests': [
    { flows: [flaky], failsOnFlaky: true },
    { exitCode: 1, reason: 'This run is set to fail on a flaky flow.' },
    ['failure'],
  ],
  'an interruption': [{ wasInterrupted: true }, { exitCode: 3, reason: 'The run was interrupted.' }, ['error']],
  'a set-up error before any flow': [{ flows: [], errors: [badSetUp] }, { exitCode: 2 }, ['error']],
  'a set-up error beside a passed flow': [{ errors: [badSetUp] }, { exitCode: 3 }, ['error']],
  'an outage before any flow': [{ flows: [], errors: [outage] }, { exitCode: 3 }, ['error']],
  'no flow selected': [{ flows: [] }, { exitCode: 3, reason: 'Nothing is proven: no flow was selected.' }, ['error']],
  'only skipped flows': [
    { flows: [skipped] },
    { exitCode: 3, reason: 'Nothing is proven: no flow could run.' },
    ['skipped', 'error'],
  ],
  'flows on the shop, of which none ran': [
    { flows: [onProvider, notOnShop] },
    { exitCode: 3, reason: 'Nothing is proven about the shop: it has 1 flow in this run, and none ran.' },
    ['skipped', 'error'],
  ],
  'flows on the shop, of which one ran': [{ flows: [onShop, notOnShop] }, { exitCode: 0 }, ['skipped']],
  'flows on the provider alone': [{ flows: [onProvider] }, { exitCode: 0 }, []],
  'a login to the shop as its set-up, and no more of the shop': [
    { flows: [{ ...onShop, isSetUp: true }, notOnShop] },
    { exitCode: 3, reason: 'Nothing is proven about the shop: it has 1 flow in this run, and none ran.' },
    ['skipped', 'error'],
  ],
  'two shops, of which one was worked': [
    { flows: [onShop, { ...notOnShop, project: 'outlet' }], hasSeveralShops: true },
    {
      exitCode: 3,
      reason: 'Nothing is proven about the shop of project outlet: it has 1 flow in this run, and none ran.',
    },
    ['skipped', 'error'],
  ],
  'a shard whose flows on the shop did not run': [
    { flows: [onProvider, notOnShop], shard: { current: 1, total: 2 } },
    { exitCode: 0 },
    ['skipped'],
  ],
  'a shard that got no flow': [
    { flows: [], shard: { current: 4, total: 4 } },
    { exitCode: 0, reason: 'This shard has no flows: all of them are in the other shards.' },
    [],
  ],
};

for (const [name, [facts, outcome, junitElements]] of Object.entries(RUNS)) {
  const record = runRecord(facts);

  test(`a run with ${name} exits ${outcome.exitCode}`, () => {
    expect(outcomeOf(record)).toEqual(outcome);
  });

  test(`JUnit shows a run with ${name} as ${junitElements.join(' and ') || 'empty'}`, () => {
    expect(junitOf(record).match(/(?<=<)(failure|error|skipped|flakyFailure)\b/g) ?? []).toEqual(junitElements);
  });

  if (outcome.reason) {
    test(`the summary of a run with ${name} ends with the reason for its exit code`, () => {
      expect(summaryText(record).split('\n').at(-1)).toBe(outcome.reason);
    });
  }
}
