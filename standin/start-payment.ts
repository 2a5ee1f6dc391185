import { acceptCard, browserInformation, cardDetails } from './cards';
import type { Link, Links } from './links';
import { methodNamed, obstacleTo } from './methods';
import type { Order, Payment, Token } from './model';
import { demand } from './refusal';
import { authenticationMethods, block, type Checked, matching, optional, text, uuid } from './rules';
import { answer, settle } from './settlement';
import type { World } from './world';

export const startBody = block({
  method: matching('[A-Z][A-Z0-9_]{0,254}'),
  authentication_methods: optional(authenticationMethods),
  card_details: optional(cardDetails),
  elv_payment_input: optional(block({ iban: text(5, 42) })),
  token_details: optional(block({ token_key: uuid, browser_information: optional(browserInformation) })),
});
type StartBody = Checked<typeof startBody>;

export function checkPayable(order: Order): void {
  demand(order.expires.getTime() > Date.now(), 'The order has expired');
  demand(!order.payments.some(({ state }) => state === 'AUTHORIZED'), 'The order is already paid');
}

/** Notifies of a payment that is still open, as of any other change, and gives the start response. */
export function announceStart(world: World, payment: Payment, urls?: Link[]): object {
  if (!payment.settled) world.notifier.notifyAside(payment.order);
  return { id: `pid${payment.digits}t`, status: payment.state, urls };
}

export interface Started {
  payment: Payment;
  urls?: Link[];
}

/** Starts a payment on an order. The bank has not answered yet. */
export function startPayment(world: World, order: Order, body: StartBody, links: Links): Started {
  checkPayable(order);
  return (body.method === 'TOKEN' ? startWithToken : startWithMethod)(world, order, body, links);
}

function startWithMethod(world: World, order: Order, body: StartBody, links: Links): Started {
  const { method } = body;
  const offered = methodNamed(method);
  demand(offered, `Payment method ${method} is not available`);
  const obstacle = obstacleTo(offered, order);
  demand(!obstacle, `Payment method ${method} is not available for this order: ${obstacle}`);
  demand(method !== 'ELV' || body.elv_payment_input, "Property 'elv_payment_input' may not be null");
  const card = offered.family === 'card' ? acceptCard(world, method, body.card_details) : undefined;
  const payment = Object.assign(world.store.addPayment(order, method), { card });
  const waitFor = (awaits: Payment['awaits'], urls: Link[]): Started => {
    Object.assign(payment, { awaits, state: card ? 'REDIRECTED_FOR_AUTHENTICATION' : 'REDIRECTED_FOR_AUTHORIZATION' });
    return { payment, urls };
  };

  if (order.registers && ['NEW', 'INVALID'].includes(order.registers.state)) {
    const description = card && `Bancontact: **** ${card.lastDigits}`;
    Object.assign(order.registers, {
      state: 'PENDING',
      method,
      description,
      reason: undefined,
      push: order.faults.push,
    });
  }

  if (offered.page === 'ideal') return waitFor('ideal', links.ideal(payment, 'REDIRECT'));
  if (offered.page === 'kbc') return waitFor('kbc', links.kbc(payment));
  if (offered.family === 'redirect') return waitFor('page', links.ownPage(payment));
  if (card?.path === 'v1') return waitFor('3ds1', links.threeDs1(payment));
  if (card && card.path !== 'no-3ds' && card.path !== 'refused') return waitFor('3ds2', links.threeDs2(payment));
  if (offered.family === 'terminal') {
    payment.state = 'AUTHORIZATION_REQUESTED';
    answer(world, payment, true, world.options.pointOfSaleMs);
  } else settle(world, payment, card?.path !== 'refused');
  return { payment };
}

function startWithToken(world: World, order: Order, body: StartBody, links: Links): Started {
  demand(body.authentication_methods, "Property 'authentication_methods' may not be null");
  demand(body.token_details, "Property 'token_details' may not be null");
  const token = usableToken(world, order, body.token_details.token_key);
  token.lastUsed = new Date();
  const payment = world.store.addPayment(order, token.method ?? 'TOKEN');
  if (token.method !== 'IDEAL') {
    settle(world, payment, true);
    return { payment };
  }
  const push = order.faults.push ?? token.push ?? true;
  Object.assign(payment, { awaits: 'ideal', state: push ? 'AUTHORIZATION_REQUESTED' : 'REDIRECTED_FOR_AUTHORIZATION' });
  return { payment, urls: links.ideal(payment, push ? 'FALLBACK' : 'REDIRECT') };
}

/** An order without a billing address has no shopper, so any shopper's token may pay it. */
function usableToken({ store }: World, order: Order, tokenKey: string): Token {
  const shoppers = order.shopper ? [order.shopper] : [...store.shoppers.values()];
  const token = shoppers.flatMap(({ tokens }) => tokens).find(({ key }) => key === tokenKey);
  demand(token, "The token is not one of this order's shopper");
  demand(token.state === 'VALID', `The token is ${token.state}`);
  return token;
}
