import { NEW_PURCHASE, reduce } from '../../helpers/purchase/state';
import { expect, test } from '../support/fixtures';

const start = (more = {}) => ({ type: 'started', method: 'kbc', asksShopper: true, leavesShop: true, ...more });
const approve = (attempt, holds = undefined) => ({ type: 'answered', attempt, answer: 'approve', holds });
const on = (attempt, type) => ({ type, attempt });
const after = (...events) => events.reduce(reduce, NEW_PURCHASE);
const NO_HOLDS = { settlement: false, notification: false };
const BOTH_HELD = { settlement: true, notification: true };

test('an event leaves the earlier state as it was', () => {
  const before = after(start(), start());
  const copy = structuredClone(before);
  reduce(before, approve(1, BOTH_HELD));

  expect(before).toEqual(copy);
});

test('a refused attempt keeps its number, and its events change nothing', () => {
  const { attempts } = after(start(), { type: 'refused' }, start(), approve(2));

  expect(attempts.map(({ number, answer, isOvertaken }) => [number, answer, isOvertaken])).toEqual([
    [1, undefined, undefined],
    [3, undefined, undefined],
  ]);
});

test('an answer overtakes the other attempts', () => {
  expect(after(start(), start(), approve(2)).attempts.map(({ isOvertaken }) => isOvertaken)).toEqual([true, undefined]);
});

for (const [orders, orderKey, settlesAs] of [
  ['the same order may settle either way', 'A', 'either'],
  ['another order is authorized', 'B', 'AUTHORIZED'],
]) {
  test(`a second approval on ${orders}`, () => {
    const { attempts } = after(start({ orderKey: 'A' }), start({ orderKey }), approve(1), approve(2));

    expect(attempts.map((attempt) => attempt.settlesAs)).toEqual(['AUTHORIZED', settlesAs]);
  });
}

test('nothing can be held for a payment that asks the shopper nothing', () => {
  expect(after(start({ asksShopper: false }), approve(1, BOTH_HELD)).attempts).toMatchObject([
    { isSettlementHeld: false, isNotificationHeld: false },
  ]);
});

for (const [name, events, isNotificationHeld] of [
  ['a notification before the settlement does not carry the outcome', ['notified', 'settled'], true],
  ['a notification after the settlement carries the outcome', ['settled', 'notified'], false],
  ['a failed notification does not carry the outcome', ['settled', 'notification-failed'], true],
]) {
  test(name, () => {
    const { attempts } = after(start(), approve(1, BOTH_HELD), ...events.map((type) => on(1, type)));

    expect(attempts).toMatchObject([{ isNotificationHeld }]);
  });
}

const EARLY_RETURN = [approve(1, BOTH_HELD), on(1, 'arrived'), on(1, 'settled')];

for (const [name, events, isShopperAway] of [
  ['in a flow the shopper goes straight on to the shop', [approve(1)], false],
  ['in a scenario the shopper is away until they arrive', [approve(1, NO_HOLDS), on(1, 'returned')], true],
  ['a return before the settlement brings no outcome', EARLY_RETURN, true],
  ['a further visit of the return URL does', [...EARLY_RETURN, on(1, 'arrived')], false],
  ['a refresh of another page does not', [...EARLY_RETURN, { ...on(1, 'arrived'), isPastReturnUrl: true }], true],
  [
    'a shopper who left before the settlement is away',
    [approve(1, BOTH_HELD), on(1, 'arrived'), on(1, 'closed'), on(1, 'settled')],
    true,
  ],
]) {
  test(name, () => {
    expect(after(start(), ...events).attempts).toMatchObject([{ isShopperAway }]);
  });
}

for (const [event, staysInView] of [
  [on(1, 'notified'), true],
  [on(1, 'navigated'), true],
  [on(2, 'closed'), true],
  [on(2, 'notification-lost'), true],
  [{ type: 'page-checked' }, true],
  [on(1, 'closed'), false],
  [on(2, 'notified'), false],
  [on(2, 'left-bank'), false],
  [approve(2), false],
  [{ type: 'checkout-opened', method: 'kbc' }, false],
  [{ type: 'shopped' }, false],
  [{ type: 'waited', ms: 1000 }, false],
  [{ type: 'order-expired' }, false],
]) {
  test(`attempt 1 is ${staysInView ? 'still' : 'no longer'} in view after ${event.type} ${event.attempt ?? ''}`, () => {
    expect(after(start(), start(), approve(1), on(1, 'arrived'), event).inView).toBe(staysInView ? 1 : undefined);
  });
}

for (const [name, events, ambiguousAttempt] of [
  ['an attempt that may be a new purchase makes it ambiguous', [start()], 2],
  ['a refused attempt is no new purchase', [{ type: 'refused' }], undefined],
  ['a later refusal leaves it ambiguous', [start(), { type: 'may-be-new-purchase' }, { type: 'refused' }], 2],
]) {
  test(name, () => {
    expect(after(start(), approve(1), { type: 'may-be-new-purchase' }, ...events).ambiguousAttempt).toBe(
      ambiguousAttempt,
    );
  });
}

test('shopping counts as shopping on only after a checkout', () => {
  const checkout = { type: 'checkout-opened', method: 'kbc' };

  expect(after({ type: 'shopped' }, checkout).hasShoppedOn).toBe(false);
  expect(after(checkout, { type: 'shopped' }).hasShoppedOn).toBe(true);
});

test.describe('after new-purchase', () => {
  const stateAfter = (...events) => events.reduce(reduce, NEW_PURCHASE);

  test('attempts keep counting, and follow no approval', () => {
    const { attempts } = stateAfter(start(), approve(1), { type: 'new-purchase' }, start());

    expect(attempts).toMatchObject([{ number: 2, followsApproval: false }]);
  });

  test("an earlier attempt's event changes its own purchase", () => {
    const state = stateAfter(start(), { type: 'new-purchase' }, start(), approve(1));

    expect([state.earlier.attempts[0].answer, state.attempts[0].answer]).toEqual(['approve', undefined]);
  });
});
