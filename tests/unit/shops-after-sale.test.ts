import { ProviderClient } from '../../helpers/provider/client';
import { Connection } from '../../helpers/provider/connection';
import { newReference, SAMPLE_PERSON, shopperBody } from '../../helpers/provider/sample-data';
import { listenTo, StandinControls } from '../../helpers/provider/standin-controls';
import { StandinEvents } from '../../helpers/provider/standin-events';
import { Transport } from '../../helpers/provider/transport';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { launchStandin } from '../../standin';
import { expect, test } from '../support/fixtures';
import { giftDriver, referenceDriver, teaDriver } from '../support/shop-drivers';
import { cardBody } from '../support/standin';

const PRICE = 1340;
const OFTEN = { intervals: [10] };
const FAILURES = { 'an error': 503, 'a lost answer': 'reset-after' };
const ACCOUNT = { number: 'NL91ABNA0417164300' };

/** Starts a stand-in and a shop for the tests of the enclosing `describe`. Returns a function that starts a purchase. */
function useShop(driver, capture = 'today') {
  test.describe.configure({ mode: 'default' });
  const running = {};
  test.beforeAll(async () => {
    const account = await launchStandin({ settleMs: 0, capture });
    const transport = new Transport({ bypass: '' });
    const connection = new Connection({
      account,
      transport,
      sandbox: readSandboxFile(undefined),
      scrub: (text) => text,
    });
    const shop = await driver(account, connection);
    await listenTo(connection, shop.updateUrl);
    Object.assign(running, { account, transport, connection, shop });
  });
  test.afterAll(() => Promise.all([running.shop.stop(), running.account.stop(), running.transport.close()]));
  return () => startPurchase(running.shop, running.connection, capture);
}

async function startPurchase(shop, connection, capture) {
  const provider = new ProviderClient(connection);
  const events = new StandinEvents(connection);
  const reference = newReference('order');
  const keys = await provider.createShopper(shopperBody(SAMPLE_PERSON));
  const purchase = await shop.open(reference, keys, capture === 'none');
  const start = async (body = cardBody('threeDs2')) => {
    const key = await purchase.attempt();
    return { ...(await provider.startPayment(key, body)), order: { key } };
  };
  /** The stand-in reports a payment as final once the shop has answered its notification. */
  const answer = async (payment, status = 'Y') => {
    await provider.simulator.completeAuthentication(payment.id, { status });
    await provider.simulator.waitFor(payment.id);
    return payment;
  };
  const order = async () => (await purchase.orders())[0];
  return {
    ...purchase,
    provider,
    events,
    start,
    answer,
    order,
    /** Makes the shop's next such call about this payment's order fail. */
    failNext: (payment, on, answer) =>
      new StandinControls(connection).plays(payment.order, { failures: [{ on, answer }] }),
    pay: async () => answer(await start()),
    held: async () => Object.values((await order()).holds).reduce((sum, count) => sum + count, 0),
    /** Lists a payment's captures or refunds, as in `CAPTURED 1340`. */
    async listed({ id, order: { key } }, list) {
      const { payments } = await provider.readOrder(key);
      return payments.find((payment) => payment.id === id)[list].map(({ state, amount }) => `${state} ${amount}`);
    },
  };
}

for (const [name, driver] of Object.entries({ 'the reference shop': referenceDriver, 'the tea shop': teaDriver })) {
  test.describe(name, () => {
    const open = useShop(driver);

    test('makes two part refunds of a card that was not captured yet', async () => {
      const { pay, staff, listed, order } = await open();
      const payment = await pay();
      await staff('refund', 300);
      await expect.poll(order, OFTEN).toMatchObject({ state: 'paid', refunded: 300 });
      await expect.poll(() => listed(payment, 'refunds'), OFTEN).toEqual(['CAPTURED 300']);
      await staff('refund', 1040);

      await expect.poll(() => listed(payment, 'refunds'), OFTEN).toEqual(['CAPTURED 300', 'CAPTURED 1040']);
      await expect.poll(order, OFTEN).toMatchObject({ state: 'refunded', refunded: PRICE, amount: PRICE });
    });

    test('books a refund that was made at the provider, once however often it is notified', async () => {
      const { pay, provider, events, order, heading } = await open();
      const payment = await pay();
      await events.runCaptures(payment.order.key);
      await provider.refund(payment);
      await Promise.all([events.notify(payment.order.key), events.notify(payment.order.key), heading()]);

      expect(await order()).toMatchObject({ state: 'refunded', refunded: PRICE, fulfilments: 1 });
      expect(await heading()).toMatch(/refunded/);
    });

    test('books a chargeback as disputed, and then refuses every operation', async () => {
      const { pay, events, order, staff, heading } = await open();
      const payment = await pay();
      await events.runCaptures(payment.order.key);
      await events.chargeBack(payment);

      expect((await order()).state).toBe('disputed');
      expect(await heading()).toMatch(/reversed/);
      expect([await staff('ship'), await staff('cancel'), await staff('refund', 1)]).toEqual([false, false, false]);
    });

    test('refuses to ship or refund an unpaid order, and to refund more than was paid', async () => {
      const { start, answer, staff } = await open();
      const payment = await start();
      expect([await staff('ship'), await staff('refund', 1)]).toEqual([false, false]);
      await answer(payment);

      expect(await staff('refund', PRICE + 1)).toBe(false);
    });

    test('cancels an unshipped order whose capture fails', async () => {
      const { pay, events, order, held } = await open();
      await events.failTransfer(await pay(), 'capture');

      expect([(await order()).state, await held()]).toEqual(['canceled', 0]);
    });

    test('captures a shipped order again if its capture fails', async () => {
      const { pay, staff, events, listed, order } = await open();
      const payment = await pay();
      await staff('ship');
      await expect.poll(order, OFTEN).toMatchObject({ shipped: true });
      await events.failTransfer(payment, 'capture');

      await expect.poll(() => listed(payment, 'captures'), OFTEN).toEqual([`ERROR ${PRICE}`, `CAPTURED ${PRICE}`]);
      await expect.poll(order, OFTEN).toMatchObject({ state: 'paid', fulfilments: 1 });
    });

    test('refunds a paid order that staff cancel, and releases what it held', async () => {
      const { pay, staff, listed, order, held, heading } = await open();
      const payment = await pay();
      await staff('cancel');

      await expect.poll(() => listed(payment, 'refunds'), OFTEN).toEqual([`CAPTURED ${PRICE}`]);
      await expect.poll(order, OFTEN).toMatchObject({ state: 'canceled', refunded: PRICE });
      expect([await held(), await heading()]).toEqual([0, expect.stringMatching(/order (was )?canceled/i)]);
    });

    test('refunds a payment that comes after staff canceled', async () => {
      const { start, answer, staff, listed, order } = await open();
      const payment = await start();
      await staff('cancel');
      await expect.poll(order, OFTEN).toMatchObject({ state: 'canceled' });
      await answer(payment);

      await expect.poll(() => listed(payment, 'refunds'), OFTEN).toEqual([`CAPTURED ${PRICE}`]);
      await expect.poll(order, OFTEN).toMatchObject({ state: 'canceled', fulfilments: 0 });
    });

    test('releases stock and coupon after a failed attempt, and takes them again for the next at the same price', async () => {
      const { useCoupon, start, answer, orders, held } = await open();
      await useCoupon();
      await answer(await start(), 'N');
      const [{ amount }] = await orders();
      expect(await held()).toBe(0);
      await start();
      await start();

      await expect.poll(held, OFTEN).toBe(2);
      expect(amount).toBeLessThan(PRICE);
      expect(await orders()).toMatchObject([{ amount }]);
    });

    test('keeps a bank transfer pending until its money arrives', async () => {
      const { start, provider, events, order } = await open();
      const payment = await start({ method: 'BANK_TRANSFER' });
      await events.notify(payment.order.key);
      expect((await order()).state).toBe('pending');
      await provider.simulator.reconcile(payment, ACCOUNT);

      await expect.poll(order, OFTEN).toMatchObject({ state: 'paid' });
    });

    test('takes a card while a transfer is pending, and refunds the transfer when it arrives', async () => {
      const { start, pay, provider, events, listed, order } = await open();
      const transfer = await start({ method: 'BANK_TRANSFER' });
      await events.notify(transfer.order.key);
      await pay();
      await provider.simulator.reconcile(transfer, ACCOUNT);

      await expect.poll(() => listed(transfer, 'refunds'), OFTEN).toEqual([`CAPTURED ${PRICE}`]);
      expect(await order()).toMatchObject({ state: 'paid', refunded: 0 });
    });
  });

  test.describe(`${name}, with manual capture,`, () => {
    const open = useShop(driver, 'none');

    test('captures at shipment', async () => {
      const { pay, staff, listed } = await open();
      const payment = await pay();
      expect(await listed(payment, 'captures')).toEqual([]);
      await staff('ship');

      await expect.poll(() => listed(payment, 'captures'), OFTEN).toEqual([`CAPTURED ${PRICE}`]);
    });

    test('never captures a canceled order', async () => {
      const { pay, staff, events, listed, order } = await open();
      const payment = await pay();
      await staff('cancel');
      await expect.poll(order, OFTEN).toMatchObject({ state: 'canceled', refunded: 0 });
      await events.notify(payment.order.key);

      expect(await listed(payment, 'captures')).toEqual([]);
    });
  });
}

/** Has staff refund 3.00 of a new purchase, and lets that refund fail. */
async function failRefund({ pay, staff, events, listed }) {
  const payment = await pay();
  await events.holdAfterSale(payment, { refund: true });
  await staff('refund', 300);
  await expect.poll(() => listed(payment, 'refunds'), OFTEN).toEqual(['STARTED 300']);
  await events.failTransfer(payment, 'refund');
  return payment;
}

/** Pays a new purchase, whose order the provider does not consider safe yet. */
async function payUnsafely({ start, answer, events }) {
  const payment = await start();
  await events.holdAfterSale(payment, { safe: true });
  return answer(payment);
}

test.describe('only the reference shop', () => {
  const open = useShop(referenceDriver);

  test('counts an order as paid before it is safe', async () => {
    const purchase = await open();
    await payUnsafely(purchase);

    expect((await purchase.order()).state).toBe('paid');
  });

  test('sends the shopper to the pending order after starting a transfer', async () => {
    const { submit, url, heading } = await open();

    expect(await submit({ method: 'bank-transfer' })).toEqual({ step: 'redirect', url });
    expect(await heading()).toBe('Payment pending');
  });

  test('follows a transfer that it started, although the answer was lost', async () => {
    const { attempt, failNext, submit, heading } = await open();
    await failNext({ order: { key: await attempt() } }, 'start-payment', 'reset-after');

    await expect(submit({ method: 'bank-transfer' })).rejects.toThrow();
    expect(await heading()).toBe('Payment pending');
  });

  test('tries a failed refund again', async () => {
    const purchase = await open();
    const payment = await failRefund(purchase);

    await expect.poll(() => purchase.listed(payment, 'refunds'), OFTEN).toEqual(['ERROR 300', 'CAPTURED 300']);
    expect((await purchase.order()).refunded).toBe(300);
  });
});

test.describe('only the tea shop', () => {
  const open = useShop(teaDriver);

  test('waits until the order is safe', async () => {
    const purchase = await open();
    const payment = await payUnsafely(purchase);
    expect((await purchase.order()).state).toBe('pending');
    await purchase.events.makeSafe(payment);

    expect((await purchase.order()).state).toBe('paid');
  });

  test("takes a failed refund's booking back", async () => {
    const purchase = await open();
    await failRefund(purchase);

    expect(await purchase.order()).toMatchObject({ state: 'paid', refunded: 0 });
  });

  for (const [how, answer] of Object.entries(FAILURES)) {
    for (const on of ['read-order', 'capture', 'refund']) {
      test(`makes a part refund once after ${how} on ${on}`, async () => {
        const { pay, failNext, staff, events, listed, order } = await open();
        const payment = await pay();
        await failNext(payment, on, answer);
        await staff('refund', 300);
        await expect.poll(order, OFTEN).toMatchObject({ refunded: 300 });
        await events.notify(payment.order.key);

        await expect.poll(() => listed(payment, 'refunds'), OFTEN).toEqual(['CAPTURED 300']);
      });
    }
  }

  test('makes a new order for a changed basket, and still takes the payment for the first', async () => {
    const { start, answer, submit, orders } = await open();
    const first = await start();
    await submit('/basket', { tea: 'Assam' });
    await start();
    await answer(first);

    expect(await orders()).toMatchObject([
      { state: 'paid', amount: PRICE },
      { state: 'pending', amount: PRICE + 690 },
    ]);
  });

  test('cancels an order that is unpaid for an hour, and reopens it for a late payment', async () => {
    const { start, answer, passTime, order, held } = await open();
    const payment = await start();
    await passTime(59 * 60_000);
    expect((await order()).state).toBe('pending');
    await passTime(60_000);
    expect([(await order()).state, await held()]).toEqual(['canceled', 0]);
    await answer(payment);

    expect([(await order()).state, await held()]).toEqual(['paid', 1]);
  });

  test('shows its login form in place of doing an operation for a shopper', async () => {
    const { pay, submit, order } = await open();
    await pay();
    const response = await submit(`/admin/orders/${(await order()).id}`, { operation: 'ship' });

    expect(await response.text()).toContain('<h1>Staff login</h1>');
  });
});

test.describe('the gift shop', () => {
  const open = useShop(giftDriver);
  const refunding =
    (json) =>
    async (payment, { events, provider, listed }) => {
      await events.runCaptures(payment.order.key);
      await provider.refund(payment, json);
      await expect.poll(() => listed(payment, 'refunds'), OFTEN).toEqual([`CAPTURED ${json.amount}`]);
    };
  const chargingBack = (payment, { events }) =>
    events.runCaptures(payment.order.key).then(() => events.chargeBack(payment));

  for (const [how, answer] of Object.entries(FAILURES)) {
    for (const on of ['capture', 'refund']) {
      test(`refunds a second payment after ${how} on ${on}`, async () => {
        const purchase = await open();
        const [first, second] = [await purchase.start(), await purchase.start()];
        await purchase.answer(first);
        await purchase.failNext(second, on, answer);
        await purchase.answer(second);

        await expect.poll(() => purchase.listed(second, 'refunds'), OFTEN).toEqual([`CAPTURED ${PRICE}`]);
      });
    }
  }

  for (const [what, happen, state] of [
    ['a chargeback', chargingBack, 'canceled'],
    ['a failed capture', (payment, { events }) => events.failTransfer(payment, 'capture'), 'canceled'],
    ['a full refund', refunding({ amount: PRICE, currency: 'EUR' }), 'canceled'],
    ['a part refund', refunding({ amount: 300, currency: 'EUR' }), 'paid'],
  ]) {
    test(`says ${state} after ${what}, also when it is notified again`, async () => {
      const purchase = await open();
      const payment = await purchase.pay();
      await happen(payment, purchase);
      await purchase.events.notify(payment.order.key);

      expect((await purchase.order()).state).toBe(state);
    });
  }
});
