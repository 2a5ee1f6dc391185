import { acceptCard, browserInformation, cardDetails } from './cards';
import { ensure, ensureProperty } from './errors';
import type { Link, Links } from './links';
import { methodNamed, whyUnavailable } from './methods';
import type { Order, Payment, Token } from './model';
import { applyBankAnswer, settle } from './settlement';
import type { StandinState } from './state';
import * as v from './validation';

export const startBody = v.object({
  method: v.matching('[A-Z][A-Z0-9_]{0,254}'),
  authentication_methods: v.optional(v.authenticationMethods),
  card_details: v.optional(cardDetails),
  elv_payment_input: v.optional(v.object({ iban: v.string(5, 42) })),
  token_details: v.optional(v.object({ token_key: v.uuid, browser_information: v.optional(browserInformation) })),
});
type StartBody = v.Infer<typeof startBody>;

export function checkPayable(order: Order): void {
  ensure(order.expires.getTime() > Date.now(), 'The order has expired');
  ensure(!order.payments.some(({ state }) => state === 'AUTHORIZED'), 'The order is already paid');
}

/** Notifies that a payment has started, unless settling it already did so. Returns the start response. */
export function notifyStarted(standin: StandinState, payment: Payment, urls?: Link[]): object {
  if (!payment.settled) standin.notifier.notifyInBackground(payment.order);
  return { id: payment.id, status: payment.state, urls };
}

export interface Started {
  payment: Payment;
  urls?: Link[];
}

/** Starts a payment on an order. The bank has not answered yet. */
export function startPayment(standin: StandinState, order: Order, body: StartBody, links: Links): Started {
  checkPayable(order);
  return (body.method === 'TOKEN' ? startWithToken : startWithMethod)(standin, order, body, links);
}

function startWithMethod(standin: StandinState, order: Order, body: StartBody, links: Links): Started {
  const { method } = body;
  const offered = methodNamed(method);
  ensure(offered, `Payment method ${method} is not available`);
  const reason = whyUnavailable(standin, offered, order);
  ensure(!reason, `Payment method ${method} is not available for this order: ${reason}`);
  ensureProperty(method !== 'ELV' || body.elv_payment_input, 'elv_payment_input');
  const card = offered.family === 'card' ? acceptCard(standin, method, body.card_details) : undefined;
  const payment = Object.assign(standin.store.addPayment(order, method), { card });
  const waitFor = (awaits: Payment['awaits'], urls: Link[]): Started => {
    Object.assign(payment, { awaits, state: card ? 'REDIRECTED_FOR_AUTHENTICATION' : 'REDIRECTED_FOR_AUTHORIZATION' });
    return { payment, urls };
  };

  const token = order.registeredToken;
  if (token && ['NEW', 'INVALID'].includes(token.state)) {
    const description = card && `Bancontact: **** ${card.lastDigits}`;
    Object.assign(token, { state: 'PENDING', method, description, reason: undefined, push: order.faults.push });
  }

  if (offered.page === 'ideal') return waitFor('ideal', links.ideal(payment, 'REDIRECT'));
  if (offered.page === 'kbc') return waitFor('kbc', links.kbc(payment));
  if (offered.family === 'redirect') return waitFor('page', links.genericPage(payment));
  if (card?.path === 'v1') return waitFor('3ds1', links.threeDs1(payment));
  if (card && card.path !== 'no-3ds' && card.path !== 'refused') return waitFor('3ds2', links.threeDs2(payment));
  if (offered.family === 'terminal') {
    payment.state = 'AUTHORIZATION_REQUESTED';
    applyBankAnswer(standin, payment, true, standin.options.pointOfSaleMs);
  } else settle(standin, payment, card?.path !== 'refused');
  return { payment };
}

function startWithToken(standin: StandinState, order: Order, body: StartBody, links: Links): Started {
  ensureProperty(body.authentication_methods, 'authentication_methods');
  ensureProperty(body.token_details, 'token_details');
  const token = usableToken(standin, order, body.token_details.token_key);
  token.lastUsed = new Date();
  const payment = standin.store.addPayment(order, token.method ?? 'TOKEN');
  if (token.method !== 'IDEAL') {
    settle(standin, payment, true);
    return { payment };
  }
  const push = order.faults.push ?? token.push ?? true;
  Object.assign(payment, { awaits: 'ideal', state: push ? 'AUTHORIZATION_REQUESTED' : 'REDIRECTED_FOR_AUTHORIZATION' });
  return { payment, urls: links.ideal(payment, push ? 'FALLBACK' : 'REDIRECT') };
}

/** An order without a billing address has no shopper, so any shopper's token may pay it. */
function usableToken({ store }: StandinState, order: Order, tokenKey: string): Token {
  const shoppers = order.shopper ? [order.shopper] : [...store.shoppers.values()];
  const token = shoppers.flatMap(({ tokens }) => tokens).find(({ key }) => key === tokenKey);
  ensure(token, "The token is not one of this order's shopper");
  ensure(token.state === 'VALID', `The token is ${token.state}`);
  return token;
}

/** Returns the links of a 3DS v2 payment's challenge, which for some cards falls back to 3DS v1. */
export function startChallenge(payment: Payment, links: Links): Link[] {
  if (payment.card?.path !== 'v1-fallback') return links.challenge(payment);
  payment.awaits = '3ds1';
  return links.threeDs1(payment);
}
