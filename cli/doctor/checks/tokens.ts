import { poll } from '../../../helpers/basics/poll';
import { clickThrough } from '../../../helpers/browser/bank-pages';
import { idealPage } from '../../../helpers/provider/account-methods';
import { ProviderError } from '../../../helpers/provider/connection';
import { OPERATIONS } from '../../../helpers/provider/operations';
import type { Order } from '../../../helpers/provider/payment';
import { drift } from '../../../helpers/provider/responses';
import { SAMPLE_BROWSER, tokenPaymentBody } from '../../../helpers/provider/sample-data';
import type { Card } from '../../../helpers/settings/cards';
import { TOKEN_STATES } from '../../../helpers/settings/sandbox-file';
import { miss, missWithQuestion } from '../finding';
import type { ProviderBrowser } from '../pages/provider-browser';
import type { Probe, Started } from '../probe';
import { asking } from '../questions';
import { checkRefused } from './refusals';

const REGISTRATION = { authentication_methods: ['USER_PASSWORD' as const] };
/** The largest page size that the sandbox file accepts. */
const MAX_TOKENS = 100;
const PUSH_QUESTION = 'How is an iDEAL push answered in the sandbox?';
const PUSH_WORDS = { phone: 'waits for its FALLBACK link', automatic: 'is approved by itself', none: 'is a redirect' };

interface TestToken {
  key: string;
  method: string;
  shopperKey: string;
  addressKey: string;
  /** The order whose payment makes the token valid. */
  order: Order;
}

/** Registers a token for a new shopper. */
async function registerToken(probe: Probe, method: string): Promise<TestToken> {
  const customer = await probe.customerFor(method);
  const { token_key, order_key } = await probe.provider.registerToken(customer.shopperKey, REGISTRATION);
  return { ...customer, key: token_key, method, order: { key: order_key, amount: 2, currency: 'EUR' } };
}

/** Waits for a token to reach a state, and returns the state that it has in the end. */
function waitForState({ provider }: Probe, token: TestToken, wanted: string, timeoutMs: number): Promise<string> {
  const read = async (): Promise<string> => (await provider.readToken(token.shopperKey, token.key)).state;
  return poll(read, (state) => state === wanted, timeoutMs);
}

async function checkValid(probe: Probe, token: TestToken): Promise<void> {
  const state = await waitForState(probe, token, 'VALID', probe.settings.timeouts.pageMs);
  if (state !== 'VALID') throw drift('Register a token', `after its payment it is ${state}, not VALID.`);
}

async function payWith(probe: Probe, { key, method, addressKey }: TestToken): Promise<Started> {
  const order = await probe.orderFor(method, { billing_address_key: addressKey });
  const body = tokenPaymentBody(key, method === 'IDEAL' ? SAMPLE_BROWSER : undefined);
  return probe.track(order, () => probe.provider.startPayment(order.key, body));
}

async function checkState(probe: Probe, token: TestToken, when: 'registered' | 'paying' | 'declined'): Promise<void> {
  const { sandbox, timeouts } = probe.settings;
  const guess = sandbox.tokens[when];
  const previous = { registered: undefined, paying: sandbox.tokens.registered, declined: sandbox.tokens.paying }[when];
  let state = await waitForState(probe, token, guess, timeouts.pendingMs);
  // A token that has not moved yet may only be slow, so it gets more time.
  if (state === previous) state = await waitForState(probe, token, guess, timeouts.pageMs);
  if (state === guess) return;
  const text = `tokens.${when}: the token is ${state}, not ${guess}.`;
  if (TOKEN_STATES.some((known) => known === state)) probe.doctor.report(miss(text, { tokens: { [when]: state } }));
  else probe.doctor.report(missWithQuestion(text, `What is a token that is ${state}?`));
}

export async function checkTokenList(probe: Probe): Promise<void> {
  const { provider, settings } = probe;
  const token = await registerToken(probe, 'IDEAL');
  await checkState(probe, token, 'registered');
  const { shopperKey } = token;
  const sizeOf = async (page: number): Promise<number> =>
    provider.listTokenPage(shopperKey, page).then(
      ({ length }) => length,
      // Where pages start at 1, page 0 may be refused. Page 1 is then read, and may not fail.
      (error: unknown) => (page === 0 && error instanceof ProviderError ? 0 : Promise.reject(error)),
    );
  const guess = settings.sandbox.tokens.pageSize;
  for (let count = 2; count <= MAX_TOKENS; count++) {
    await provider.registerToken(shopperKey, REGISTRATION);
    if (count <= guess) continue;
    const pageSize = (await sizeOf(0)) || (await sizeOf(1));
    if (pageSize === 0) throw drift('List tokens', 'the list is empty.');
    if (pageSize >= count) continue;
    if (pageSize !== guess)
      probe.doctor.report(miss(`A page of the token list holds ${pageSize} tokens.`, { tokens: { pageSize } }));
    return;
  }
  const question = 'How many tokens does a page of the list hold?';
  probe.doctor.report(missWithQuestion(`One page holds ${MAX_TOKENS} tokens.`, question));
}

export async function checkWallet(probe: Probe, card: Card): Promise<void> {
  const declined = await registerToken(probe, card.brand);
  const { payment } = await probe.start(card, declined.order);
  await checkState(probe, declined, 'paying');
  await probe.answerAndSettle(payment, 'decline');
  await checkState(probe, declined, 'declined');

  const valid = await registerToken(probe, card.brand);
  await probe.collect(card, valid.order);
  await checkValid(probe, valid);
  // A refusal below says something about the token only if a usable one is accepted.
  await payWith(probe, valid);
  await checkRefused(probe, 'unusableToken', "A payment with an unusable or another shopper's token", [
    () => payWith(probe, declined),
    () => payWith(probe, { ...valid, addressKey: declined.addressKey }),
    async () => {
      await probe.provider.deleteToken(valid.shopperKey, valid.key);
      await waitForState(probe, valid, 'DELETED', probe.settings.timeouts.pendingMs);
      return payWith(probe, valid);
    },
  ]);
}

/** Saves a bank as the flows do, and finds out how a payment with it is approved. */
export async function checkPush(probe: Probe, browser: ProviderBrowser): Promise<void> {
  const { settings, doctor } = probe;
  const { pageMs } = settings.timeouts;
  const token = await registerToken(probe, 'IDEAL');
  const { next: link } = await probe.start('IDEAL', token.order);
  if (link.step !== 'redirect') throw drift(OPERATIONS.startPayment, "it has no link to iDEAL's page.");
  await browser.visit(link, async ({ page }) => {
    await clickThrough(page, idealPage(settings.sandbox), 'approve', { timeout: pageMs });
    await checkValid(probe, token);
  });

  const push = await asking(PUSH_QUESTION, pushKindOf(probe, token));
  if (push !== settings.sandbox.account.push)
    doctor.report(miss(`An iDEAL push ${PUSH_WORDS[push]}.`, { account: { push } }));
}

async function pushKindOf(probe: Probe, token: TestToken): Promise<keyof typeof PUSH_WORDS> {
  const operation = 'Pay with a saved bank';
  // With push set to automatic, the client accepts a FALLBACK link that it would refuse to open.
  const { payment, next } = await payWith(probe.withOverrides({ account: { push: 'automatic' } }), token);
  if (next.step === 'redirect') return 'none';
  const state = await probe.finalState(payment, 2 * probe.settings.timeouts.pendingMs);
  if (state === 'CANCELED') throw drift(operation, `${payment.id} is CANCELED.`);
  if (state === 'AUTHORIZED') return 'automatic';
  if (next.step !== 'push') throw drift(operation, 'it has no FALLBACK link.');
  probe.connection.guard(operation, next.url);
  return 'phone';
}
