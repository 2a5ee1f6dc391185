import { guardAdapter } from '../../fixtures/adapter/guard';
import { shapeOf } from '../../fixtures/adapter/shape';
import { TimeoutLog } from '../../fixtures/adapter/timeout-log';
import { SharedFile } from '../../helpers/run/shared-files';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';

const locator = { or() {} };
const OUTCOME = { paid: locator, canceled: locator, pending: locator };
const SOUND = { startCheckout: async () => ({ pay: locator }), outcome: () => OUTCOME };
const ORDER = { id: '7', state: 'paid', amount: 2495, currency: 'EUR' };
const timeouts = { pageMs: 10, adapterMs: 20, startMs: 30 };
const never = () => new Promise(() => {});

/** Calls one member of an adapter that has `member` as `run`, through the guard. */
async function call(member, run) {
  if (member === 'stop') return (await call('start', async () => ({ stop: run }))).stop();
  if (member === 'actions.add') return guardAdapter({ ...SOUND, actions: { add: run } }, { timeouts }).actions.add();
  if (member === 'backOffice.ship')
    return guardAdapter({ ...SOUND, backOffice: { ship: run } }, { timeouts }).backOffice.ship();
  return guardAdapter({ ...SOUND, [member]: run }, { timeouts })[member]();
}

for (const member of [
  'start',
  'stop',
  'startCheckout',
  'orderKey',
  'orders',
  'books',
  'openOrder',
  'passTime',
  'actions.add',
  'backOffice.ship',
]) {
  test(`${member} is named if it never answers`, async () => {
    await expect(call(member, never)).rejects.toMatchObject({
      failureClass: 'set-up',
      hasTimedOut: true,
      detail: expect.stringContaining(`The shop's ${member}() gave no answer within`),
    });
  });

  test(`${member} is named if it fails, and its call log is left out`, async () => {
    const error = new Error('apiRequestContext.get: reset\nCall log:\n  - → GET http://a/\n    - shop-pass: Qx7kWv3z');
    const failure = await call(member, () => Promise.reject(error)).catch((thrown) => thrown);

    expect(failure.detail).toMatch(RegExp(`^The shop's ${member}\\(\\) failed.* apiRequestContext.get: reset$`));
    expect(failure.failureClass).toBe(member === 'startCheckout' ? 'shop' : 'set-up');
    expect(failure.cause).toBeUndefined();
  });
}

test('only an answer of the back office can be a refusal', async () => {
  const thrownBy = (error) => call('backOffice.ship', () => Promise.reject(error)).catch(({ thrown }) => thrown);
  const timeout = Object.assign(new Error('locator.click: Timeout'), { name: 'TimeoutError' });
  const errors = [new Error('409'), timeout, new TypeError('fetch failed', { cause: {} }), new TypeError('a bug')];

  expect(await Promise.all(errors.map(thrownBy))).toEqual(['409', undefined, undefined, undefined]);
});

test("a programming error in startCheckout is not the shop's fault", async () => {
  await expect(call('startCheckout', () => undefined.pay)).rejects.toMatchObject({
    failureClass: 'set-up',
    detail: expect.stringMatching(/startCheckout\(\) has a bug. TypeError/),
  });
});

for (const [member, what, result, fault] of [
  ['startCheckout', 'nothing', undefined, 'it must be an object with the Pay button'],
  ['startCheckout', 'a selector', { pay: '#pay' }, 'pay must be a locator'],
  [
    'startCheckout',
    'a price in major units',
    { pay: locator, price: { amount: 24.95, currency: 'EUR' } },
    'minor units',
  ],
  ['startCheckout', 'a price that was not read', { pay: locator, price: { amount: Number.NaN } }, 'price.currency'],
  ['orderKey', 'a number', 4711, 'as text'],
  ['orderKey', 'a URL', 'https://shop.localhost/?key=A1', 'order key alone'],
  ['outcome', 'two locators', { paid: locator, canceled: locator }, 'pending must be a locator'],
  ['outcome', 'a promise', Promise.resolve(OUTCOME), 'Remove async'],
  ['books', 'a state of its own', { state: 'processing' }, 'state must be one of'],
  ['orders', 'one order', ORDER, 'it must be a list of orders'],
  ['orders', 'a state of its own', [{ ...ORDER, state: 'completed' }], 'in order 1, state must be one of'],
  [
    'orders',
    'a refund below 0',
    [{ ...ORDER, refunded: -500 }],
    'in order 1, refunded must be a whole number of minor units',
  ],
  ['orders', 'a hold as text', [{ ...ORDER, holds: { stock: 'yes' } }], 'in order 1, holds.stock must be a number'],
  ['orders', 'an order twice', [ORDER, ORDER], 'each id only once'],
  ['orders', "all of the shop's orders", Array(101).fill(ORDER), "only this purchase's orders"],
  ['start', 'a path as updateUrl', { updateUrl: '/hook?order=' }, 'updateUrl must be an http or https URL'],
]) {
  test(`${member} may not give ${what}`, async () => {
    await expect(call(member, () => result)).rejects.toMatchObject({
      failureClass: 'set-up',
      detail: expect.stringMatching(`^The shop's ${member}\\(\\) returned an invalid value: .*${fault}`),
    });
  });
}

test('an order may have a number as its id, and null for what is not known', async () => {
  const given = [{ ...ORDER, id: 7, currency: 'eur', shipped: null, holds: null }];

  expect(await call('orders', () => given)).toEqual([ORDER]);
});

test('a back office can be a class, and refund gets its amount', async () => {
  const backOffice = new (class {
    #fee = 5;
    async refund(_page, _checkout, amount) {
      return amount - this.#fee;
    }
  })();
  const guarded = guardAdapter({ ...SOUND, backOffice }).backOffice;

  expect([Object.keys(guarded), await guarded.refund(undefined, undefined, 500)]).toEqual([['refund'], 495]);
});

test('a class can be an adapter, and may give results as a database does', async () => {
  const shop = guardAdapter(
    new (class {
      #key = ' A1B2\n';
      startCheckout = () => ({ pay: locator, price: null });
      start() {}
      orderKey() {
        return this.#key;
      }
      books() {
        return { state: 'paid', amount: 100, currency: 'eur', fulfilments: null };
      }
    })(),
    { timeouts },
  );

  expect(await shop.startCheckout()).toEqual({ pay: locator });
  expect(await shop.orderKey()).toBe('A1B2');
  expect(await shop.books()).toEqual({ state: 'paid', amount: 100, currency: 'EUR' });
  await expect((await shop.start()).stop()).resolves.toBeUndefined();
});

test('a shop that comes up after its deadline is stopped', async () => {
  let comeUp = (running) => running;
  await expect(call('start', () => new Promise((resolve) => (comeUp = resolve)))).rejects.toThrow('no answer');

  await expect(new Promise((stop) => comeUp({ stop: () => stop('stopped') }))).resolves.toBe('stopped');
});

test.describe('over all workers, a member', () => {
  const silentAfter = (project, member, timedOut) => {
    const log = () => new TimeoutLog(new SharedFile(project.path('timeouts')));
    for (const hasTimedOut of timedOut) log().record(member, hasTimedOut);
    return log().silentMember();
  };

  test('has stopped answering after three timeouts in a row', ({ project }) => {
    expect(silentAfter(project, 'books', [false, true, true, true])).toBe('books');
  });

  test('that answers in between has not', ({ project }) => {
    expect(silentAfter(project, 'books', [true, true, false, true, true])).toBeUndefined();
  });
});

test.describe("an adapter's shape", () => {
  const shape = (shop) => shapeOf(shop, readSandboxFile(undefined));

  test('may have data of its own under the names that later releases took', () => {
    const older = { ...SOUND, orders: new Map(), backOffice: 'http://127.0.0.1/admin', passTime: 3600 };
    const { orders, backOffice, passTime } = guardAdapter(older);

    expect([orders, backOffice, passTime]).toEqual([undefined, undefined, undefined]);
    expect(shape(older)).toEqual({ faults: [], warnings: Array(3).fill(expect.stringContaining('is ignored')) });
  });

  test('has a fault for each method that is spelt otherwise, with the right word', () => {
    expect(shape({ ...SOUND, methods: ['iDEAL', 'creditcard', 'KBC', 'VISA', 'IN_THREE'] }).faults).toEqual(
      Object.entries({ iDEAL: 'ideal', creditcard: 'card', KBC: 'kbc', VISA: 'card', IN_THREE: 'in3' }).map(
        ([typed, meant]) => `methods: "${typed}" is not a known method. Did you mean "${meant}"?`,
      ),
    );
  });

  for (const [what, shop, fault] of [
    ['a function that was not called', () => SOUND, /^shop: .*Call this function/],
    ['a paidWhen that is spelt otherwise', { ...SOUND, paidWhen: 'capture' }, /^paidWhen: .*Did you mean "captured"/],
    ['a URL as an operation', { ...SOUND, backOffice: { ship: '/admin' } }, /^backOffice.ship: it must be a function/],
    ['a promise', Promise.resolve(SOUND), /^shop: it must be an object/],
    ['no outcome', { ...SOUND, outcome: undefined }, /^outcome: it must be a function/],
    ['books as a value', { ...SOUND, books: { state: 'paid' } }, /^books: it must be a function/],
    ['actions as a list', { ...SOUND, actions: [never] }, /^actions: it must be an object/],
    ['methods as text', { ...SOUND, methods: 'ideal' }, /^methods: it must be a list/],
    ['Bancontact without cards', { ...SOUND, methods: ['bancontact'] }, /Did you mean "card"/],
  ]) {
    test(`has a fault for ${what}`, () => expect(shape(shop).faults).toEqual([expect.stringMatching(fault)]));
  }

  test('has a warning for a misspelt member', () => {
    expect(shape({ ...SOUND, book: never })).toEqual({ faults: [], warnings: [expect.stringMatching(/"books"/)] });
  });

  test('may have further methods, and members of its own', () => {
    const shop = { ...SOUND, methods: ['card', 'bancontact', 'paypal'], database: {}, openOrder: undefined };

    expect(shape(shop)).toEqual({ faults: [], warnings: [] });
  });
});
