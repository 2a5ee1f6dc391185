import fc from 'fast-check';
import { RacePlan } from '../../fixtures/scenarios/race/race-plan';
import { describeSchedule, MAX_SCHEDULES, schedulesFor } from '../../fixtures/scenarios/race/schedules';
import { requestKey } from '../../helpers/browser/request-recorder';
import { expect, test } from '../support/fixtures';

const request = (durationMs, callsProvider = false, key = 'GET /return') => ({ key, durationMs, callsProvider });
const seen = (requests, more = {}) => ({ requests, notificationCalls: true, notificationMs: 5, ...more });
const worded = (...given) => schedulesFor(...given).map((schedule) => describeSchedule(schedule, 'the return'));

test('calls that have met are then released in either order', () => {
  expect(worded(seen([request(5, true)], { calls: 'met' }))).toEqual([
    "the notification waits for the provider while the return's GET /return is handled",
    "the return's GET /return waits for the provider while the notification is handled",
  ]);
});

test('the slower handler gets a lead, so that both end together', () => {
  expect(worded(seen([request(45, true)], { calls: 'met' })).at(-1)).toMatch(/together, the return 40 ms earlier$/);
});

test('a shop with a lock gets one more schedule, in which the notification takes the lock', () => {
  expect(schedulesFor(seen([request(5, true)], { calls: 'locked' }))).toMatchObject([{ kind: 'rival-first' }]);
});

test('a request that does not call the provider gets the notification before, during and after it', () => {
  expect(worded(seen([request(1, false, 'GET /app'), request(22, false, 'POST /api')]))).toEqual([
    "the notification is handled 17 ms into the return's POST /api",
    "the notification is handled 6 ms into the return's POST /api",
    "the notification begins before the return's POST /api, and goes on just after it",
    "the notification is handled 1 ms before the return's POST /api",
    "the notification is handled with the return's GET /app",
  ]);
});

test("some schedule puts the notification's write in any window of 20 ms, in a request of up to 200 ms", () => {
  const cases = [fc.integer({ min: 20, max: 200 }), fc.nat(180), fc.constantFrom(0, 12, 60, 400)];
  const isHit = (durationMs, at, writeMs) => {
    const from = Math.min(at, durationMs - 20);
    return schedulesFor(seen([request(durationMs)], { writeMs }))
      .slice(0, MAX_SCHEDULES)
      .some(({ kind, offsetMs }) => kind === 'timed' && offsetMs + writeMs >= from && offsetMs + writeMs <= from + 20);
  };

  expect(fc.check(fc.property(...cases, isHit), { seed: 1 }).counterexample).toBeNull();
});

test.describe('a timed schedule', () => {
  /** Plays a schedule of 10 ms on a machine that gives it `offsetOf` what is asked. Returns the plan, and what was asked. */
  function playOn(offsetOf) {
    const [plan, asked] = [new RacePlan(), []];
    plan.learn(plan.beginRace(), {}, [{ kind: 'timed', offsetMs: 10 }]);
    while (plan.next()) {
      asked.push(10 + plan.turn.correctionMs);
      plan.report(plan.turn, { wasReached: true, offsetMs: offsetOf(asked.at(-1)) });
    }
    return { missed: plan.missed, asked };
  }

  test('that is on time is played once', () => {
    expect(playOn((offsetMs) => offsetMs - 2)).toEqual({ missed: 0, asked: [10] });
  });

  test('is corrected for a browser that sends late', () => {
    expect(playOn((offsetMs) => offsetMs - 12)).toEqual({ missed: 0, asked: [10, 16] });
  });

  test('that is never on time is counted as missed', () => {
    expect(playOn(() => -50)).toMatchObject({ missed: 1, asked: { length: 3 } });
  });
});

for (const [machine, errorMs, offsets] of [
  ['an idle', 0, [30, 18, 6]],
  ['a busy', 9, [30, 18, 6, 24, 12, 0]],
]) {
  test(`${machine} machine gets the points ${offsets.join(', ')}`, () => {
    const [plan, played] = [new RacePlan(), new Set()];
    plan.learn(
      plan.beginRace(),
      {},
      [30, 18, 6].map((offsetMs) => ({ kind: 'timed', offsetMs })),
    );
    while (plan.next()) {
      const { offsetMs } = plan.turn.schedule;
      played.add(offsetMs);
      plan.report(plan.turn, { wasReached: true, offsetMs: offsetMs + errorMs });
    }

    expect([...played]).toEqual(offsets);
  });
}

test('a request has the same key in another purchase, and another request has another', () => {
  const keys = [
    '/v1/orders/1001/paid?key=a&t=1',
    '/v1/orders/order-xKqWzTTa/paid?t=2&key=b',
    '/v1/orders/1001/paid?wc-ajax=x',
  ];

  expect(keys.map((path) => requestKey('GET', `https://shop.example${path}`))).toEqual([
    'GET /v1/orders/:id/paid?key&t',
    'GET /v1/orders/:id/paid?key&t',
    'GET /v1/orders/:id/paid?wc-ajax',
  ]);
});
