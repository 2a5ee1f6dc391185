import { orderShop } from './order-shop';
import { orderWith, startSite } from './woocommerce-site';

// Adapters that are right and wrong in one way each, and the findings of the doctor's check for that member.

const latestBooks = ({ orders }) => ({
  orders: undefined,
  books: async (checkout) => (await orders(checkout)).map(({ state, amount }) => ({ state, amount })).at(-1),
});
const latestOrder = ({ orders }) => ({ orders: async (checkout) => (await orders(checkout)).slice(-1) });
const only = (name, wrap) => (adapter) => ({ backOffice: { [name]: wrap(adapter.backOffice[name]) } });
const declares =
  (paidWhen, methods = ['kbc']) =>
  () => ({ paidWhen, methods });
const WITH_TRANSFER = ['kbc', 'bank-transfer'];

/** Each case: the check, how the shop is built, what differs in its adapter, and a pattern for each finding in turn. */
export const TRIALS = {
  'approves a sound shop that has a queue, waits for safe, and makes an order per basket': [
    'all',
    { paysWhen: 'safe', newOrderAfter: 'basket', lagMs: 150 },
    declares('safe'),
    [
      /^ok startCheckout/,
      /^ok outcome.paid/,
      /^ok orders: they are correct after a paid/,
      /^ok outcome.canceled/,
      /^ok orders: they are correct after a canceled/,
      /^ok actions.add/,
      /^ok orders: they list the earlier order beside a new one, after another amount, "add"$/,
      /^ok paidWhen: .* once the provider considers it safe$/,
      /^ok backOffice.ship/,
      /^ok backOffice.refund/,
      /^ok backOffice.cancel: an unpaid/,
      /^ok backOffice.cancel: a paid/,
    ],
  ],
  "catches orders that are another purchase's": [
    'all',
    {},
    (_adapter, all) => ({ orders: async () => all.slice(-1), actions: undefined, backOffice: undefined }),
    [/^ok/, /^ok/, /^ok orders/, /^ok/, /^miss orders: The adapter returns order \S+ for two purchases/],
  ],
  'catches orders that give only the latest after a decline': [
    'latest',
    { newOrderAfter: 'attempt' },
    latestOrder,
    [/^miss orders: after a decline and a further attempt they no longer list order \S+-1, but only the latest/],
  ],
  'catches orders that give only the latest after an action': [
    'latest',
    { newOrderAfter: 'basket' },
    (adapter) => ({
      ...latestOrder(adapter),
      // The shop's own price leaves the action as the only way to change the basket.
      startCheckout: (page, checkout) => adapter.startCheckout(page, { ...checkout, amount: 1000 }),
    }),
    [/^miss orders: after "add" and a further attempt/],
  ],
  'says that it saw no second order in a shop that keeps one': [
    'latest',
    {},
    latestOrder,
    [/^note orders: not tried with a second order, as none was seen after a decline, another amount, "add"\.$/],
  ],
  'catches books that follow a newer order': [
    'latest',
    { newOrderAfter: 'attempt' },
    latestBooks,
    [/^miss books: they give pending while the shop shows the first attempt as paid.*Give orders/],
  ],
  'approves books of a shop that keeps one order': ['latest', {}, latestBooks, [/^ok books: they follow the first/]],
  'catches a shop that is paid earlier than declared': [
    'paidWhen',
    {},
    declares('captured'),
    [/^miss .* once the payment is approved, which is earlier than 'captured'. .*paidWhen: 'approved'/],
  ],
  'catches a shop that is paid later than declared': [
    'paidWhen',
    { paysWhen: 'safe' },
    declares('approved'),
    [/^miss .* considers it safe, which is later than 'approved'/],
  ],
  'catches a shop that is paid by a pending transfer': [
    'paidWhen',
    { paysWhen: 'authorized' },
    declares('approved', WITH_TRANSFER),
    [/^miss .* still on its way, which is earlier than 'approved'/],
  ],
  'approves a shop that declares that': [
    'paidWhen',
    { paysWhen: 'authorized' },
    declares('authorized', WITH_TRANSFER),
    [/^ok paidWhen: .* still on its way$/],
  ],
  'suggests a paidWhen that is left out': [
    'paidWhen',
    { paysWhen: 'captured' },
    declares(undefined),
    [/^note paidWhen: it is not set.* Give paidWhen: 'captured'/],
  ],
  'catches a ship that does nothing': [
    'backOffice',
    {},
    only('ship', () => async () => {}),
    [
      /^miss backOffice.ship: it runs, and after \d+ s no order is shipped/,
      /^note backOffice: without cancel, refund,/,
    ],
  ],
  'catches a refund of another amount': [
    'backOffice',
    {},
    only('refund', (refund) => (page, checkout) => refund(page, checkout, checkout.amount)),
    [/^miss backOffice.refund: it was given EUR [\d.]+, as \d+ in minor units, and the provider was asked/, /^note/],
  ],
  'names an operation that throws': [
    'backOffice',
    {},
    only('ship', () => () => Promise.reject(new Error('No such button'))),
    [/^miss backOffice.ship: .*No such button/, /^note/],
  ],
  'does not accuse a back office that refuses': [
    'backOffice',
    {},
    only('cancel', () => async () => false),
    [/^note .* refuses to cancel an unpaid order/, /^note .* refuses to cancel a paid order/, /^note/],
  ],
  "lists an operation of the shop's own, and does not run it": [
    'backOffice',
    {},
    () => ({ backOffice: { 'close-day': () => process.exit(1) } }),
    [/^note backOffice: without/, /^note backOffice.close-day: not tried/],
  ],
  "lists a WooCommerce shop's gateways and meta, and proposes the meta that the provider knows": [
    'wooCommerce',
    { metaOf: (key) => ({ _cm_order: key }) },
    () => ({}),
    [
      /^ok WooCommerce at \S+ accepts the login/,
      /^note These gateways are enabled:\n.*\n {2}cm_ideal: "iDEAL"\n.* gateways: \{ ideal: 'cm_ideal', kbc: 'cm_ideal' \}$/,
      /^note Without passTime.*wp-content\/mu-plugins/,
      /^note The order meta of the gateway "cm_ideal": "_cm_token", "_cm_order"\.$/,
      /^miss .* orderKeyMeta: '_cm_order'\./,
    ],
  ],
  'proposes no meta that only looks like an order key': [
    'wooCommerce',
    { metaOf: () => ({}) },
    () => ({}),
    [/^ok/, /^note/, /^note/, /^note/, /^miss .* no value in its order meta is an order key that the provider knows/],
  ],
};

/** Makes the WooCommerce adapter for an order shop, whose orders a mock of the REST API gives with this meta. */
async function asWooCommerce({ wooCommerce }, { startCheckout, outcome }, allOrders, metaOf) {
  const asRest = ({ reference, key }) => {
    const meta = Object.entries({ _cm_token: 'A1'.repeat(16), ...metaOf(key) });
    return orderWith({
      billing: { email: `a+${reference}@example.com` },
      meta_data: meta.map(([key, value]) => ({ key, value })),
    });
  };
  const { options, stop } = await startSite({ 'GET /wc/v3/orders': () => allOrders.map(asRest) });
  return { stop, adapter: wooCommerce({ ...options, gateways: { kbc: 'cm_ideal' }, startCheckout, outcome }) };
}

/** Runs in a flow. Plays the cases side by side, as most of their time is waiting, and returns each with its findings. */
export async function playTrials(flow, browser, harness) {
  const { NestedFlow, guardAdapter, ShopTrial, WooCommerceTrial, siteOf, checks, provider } = harness;
  const waiting = Object.entries(TRIALS).values();
  const played = [];
  const drain = async () => {
    for (const [name, [check, options, change]] of waiting) {
      const { adapter, allOrders, stop } = await orderShop(provider, options);
      const woo = options.metaOf && (await asWooCommerce(harness, adapter, allOrders, options.metaOf));
      const shop = guardAdapter({ ...adapter, ...woo?.adapter, ...change(adapter, allOrders) });
      const own = Object.assign(new NestedFlow(flow), { worker: { ...flow.worker, ownShop: shop } });
      const findings = [];
      const report = ({ status, text }) => findings.push(`${status} ${text}`);
      const trial = { flow: own, browser, shop, report, method: 'kbc', methods: shop.methods, bookingMs: 0 };
      if (woo) await new WooCommerceTrial(own, browser, shop, siteOf(woo.adapter), report).run().finally(woo.stop);
      else await (check === 'all' ? new ShopTrial(own, browser, shop, report).run() : checks[check](trial, ['add']));
      await stop();
      played.push({ name, findings });
    }
  };
  await Promise.all([drain(), drain(), drain(), drain()]);
  return played;
}
