import { answerAsBank } from '../bank-steps';
import { poll } from '../poll';
import { ProviderError } from '../provider/connection';
import { METHODS } from '../provider/methods';
import type { Payment } from '../provider/payment';
import { drift } from '../provider/responses';
import { cardPaymentBody, newReference, orderBody, SAMPLE_PERSON, shopperBody } from '../provider/sample-data';
import { type Finding, miss, ok } from './finding';
import { missFrom, type Probe } from './probe';

const NEEDED_METHODS = METHODS.filter(({ family, isOptIn }) => family !== 'token' && !isOptIn).map(({ name }) => name);

export async function checkMethods({ provider }: Probe): Promise<Finding[]> {
  const offered = new Set<string>();
  for (const country of ['NL', 'BE']) {
    const { order_key: key } = await provider.createOrder(orderBody({ description: 'Doctor check', country }));
    for (const method of await provider.listMethods(key)) offered.add(method);
  }
  const lacking = NEEDED_METHODS.filter((method) => !offered.has(method));
  const advice = 'Their flows will fail. Have them enabled, or leave their journeys out in signoff-policy.yaml.';
  return [
    ok(`The account offers ${[...offered].join(', ')}`),
    ...(lacking.length > 0 ? [miss(`It lacks ${lacking.join(', ')}. ${advice}`)] : []),
  ];
}

/** Makes a call of each kind whose response the flows read, so that a changed shape shows up as its field's name. */
export async function checkShapes(probe: Probe): Promise<Finding[]> {
  const checks = {
    'Shoppers and tokens': checkTokens,
    'A repeated order reference': checkRepeatedReference,
    "A card payment's capture": checkCardCapture,
    'A KBC payment and its refund': checkRefund,
    'A bank transfer': (probe: Probe) => checkStart(probe, 'BANK_TRANSFER'),
    Subscriptions: checkSubscriptions,
  };
  const findings: Finding[] = [];
  for (const [what, check] of Object.entries(checks)) {
    const found = await check(probe).catch((error: unknown) => missFrom(what, error));
    findings.push(found ?? ok(`${what}: as expected`));
  }
  return findings;
}

type Check = Promise<Finding | undefined>;

async function checkTokens({ provider, settings }: Probe): Check {
  const { shopper_key: shopper } = await provider.createShopper(shopperBody(SAMPLE_PERSON));
  const { token_key: key } = await provider.registerToken(shopper, { authentication_methods: ['USER_PASSWORD'] });
  const { state } = await provider.readToken(shopper, key);
  await provider.listTokens(shopper);
  if (state === settings.sandbox.tokens.registered) return undefined;
  return miss(`A new token is ${state}.`, { tokens: { registered: state } });
}

async function checkRepeatedReference({ provider, settings }: Probe): Check {
  const body = orderBody({ description: 'Doctor check' });
  await provider.createOrder(body);
  try {
    await provider.createOrder(body);
    return miss('A repeated order reference is accepted. Waive that flow in signoff-policy.yaml.');
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error;
    if (settings.sandbox.refusals.repeatedReference.includes(error.status)) return undefined;
    return miss(`A repeated order reference gets ${error.status}.`, { refusals: { repeatedReference: error.status } });
  }
}

async function checkCardCapture(probe: Probe): Check {
  const { sandbox } = probe.settings;
  const card = sandbox.cards.visa ?? sandbox.cards.mastercard;
  if (!card) return { status: 'note', text: 'Captures were not tried: cards.visa and cards.mastercard are none.' };
  const { payment } = await probe.start(cardPaymentBody(card, sandbox));
  await approve(probe, payment);
  const [capture] = (await payment.read()).payment.captures;
  const capturesCardsAtOnce = capture?.state === 'STARTED' || capture?.state === 'CAPTURED';
  if (!capture !== (sandbox.account.capture === 'none')) {
    return miss(`A card payment gets ${capture ? 'a' : 'no'} default capture.`, {
      account: { capture: capture ? 'today' : 'none', capturesCardsAtOnce },
    });
  }
  if (capturesCardsAtOnce === sandbox.account.capturesCardsAtOnce) return undefined;
  return miss(`A card's default capture starts as ${capture?.state ?? 'nothing'}.`, {
    account: { capturesCardsAtOnce },
  });
}

async function checkRefund(probe: Probe): Check {
  const { payment } = await probe.start({ method: 'KBC' });
  await approve(probe, payment);
  await probe.provider.refund(payment, { amount: 100, currency: 'EUR' });
  const { timeouts, sandbox } = probe.settings;
  const seen = await poll(
    () => payment.read(),
    (snapshot) => snapshot.payment.refunds.length > 0,
    timeouts.pendingMs,
  );
  if (seen.payment.refunds.length > 0) return undefined;
  const text = `A refund does not show under "${sandbox.wire.refundsField}" in its payment. Look up the field's name in an order's JSON.`;
  return miss(text, { wire: { refundsField: 'the name of that field' } });
}

async function checkStart(probe: Probe, method: string): Check {
  return probe.start({ method }).then(
    () => undefined,
    (error: unknown) =>
      missFrom(`Starting ${method}`, error, { requests: { [method]: { field_that_the_message_names: 'value' } } }),
  );
}

async function checkSubscriptions({ provider }: Probe): Check {
  const subscription = newReference('subscription');
  await provider.createSubscription(subscription);
  const { order_key: key } = await provider.createOrder(orderBody({ description: 'Doctor check' }), { subscription });
  const { orders } = await provider.readSubscription(subscription);
  return orders.some((order) => order.order_key === key)
    ? undefined
    : miss('A subscription does not list its order in "orders".');
}

async function approve(probe: Probe, payment: Payment): Promise<void> {
  const { simulator } = probe.provider;
  const wayBack = await answerAsBank(payment, { decision: 'approve', simulator, settings: probe.settings });
  if (wayBack) await simulator.returnFromBank(wayBack);
  const state = await probe.finalState(payment);
  if (state !== 'AUTHORIZED') throw drift('Approve the payment', `${payment.id} is ${state}, not AUTHORIZED.`);
}
