import { type Context, Hono } from 'hono';
import { found, HttpError, ValidationError } from '../errors';
import { type Link, Links } from '../links';
import { MenuQuery } from '../menu/query';
import { bankView, choiceView, closedView } from '../menu/views';
import { methodNamed, whyUnavailable } from '../methods';
import type { Order } from '../model';
import { readForm } from '../request';
import { applyBankAnswer } from '../settlement';
import { notifyStarted, type Started, startBody, startChallenge, startPayment } from '../start-payment';
import type { StandinState } from '../state';
import * as v from '../validation';

const REFUSED = 'Your payment did not go through. Try again, or choose another way to pay.';

/** Serves the hosted menu under /ps/menu. */
export function menuRoutes(standin: StandinState): Hono {
  const { store } = standin;
  const orderOf = (menu: MenuQuery): Order => found(store.orders.get(menu.orderKey), 'Order');
  const queryOf = (c: Context): URLSearchParams => new URL(c.req.url).searchParams;

  return new Hono()
    .use((c, next) => {
      c.header('Cache-Control', 'no-store');
      return next();
    })
    .on(['GET', 'POST'], '/', async (c) => {
      const menu = new MenuQuery(new URLSearchParams([...queryOf(c), ...(await readForm(c))]));
      const order = orderOf(menu);
      const closed = respondIfClosed(c, order, menu);
      if (closed) return closed;
      const errorUrl = store.paymentByReference(menu.returnsFrom)?.hasBankError && menu.returnUrl(order, 'error');
      if (errorUrl) return c.redirect(errorUrl, 302);
      const method = methodNamed(menu.defaultMethod ?? '');
      if (menu.skipsMenu && method?.family === 'redirect' && !whyUnavailable(standin, method, order)) {
        return pay(standin, c, order, menu, { method: method.name });
      }
      return c.html(choiceView(standin, order, menu, order.payments.at(-1)?.approved === false ? REFUSED : undefined));
    })
    .post('/pay', async (c) => {
      const menu = new MenuQuery(queryOf(c));
      const order = orderOf(menu);
      const form = Object.fromEntries(await readForm(c));
      try {
        return respondIfClosed(c, order, menu) ?? pay(standin, c, order, menu, form);
      } catch (error) {
        if (!(error instanceof HttpError)) throw error;
        return c.html(choiceView(standin, order, menu, describeForShopper(error), form.method), 400);
      }
    })
    .get('/answered', (c) => {
      const payment = found(store.paymentByReference(c.req.query('payment')), 'Payment');
      return c.json(payment.approved !== undefined);
    });
}

type Reply = Response | Promise<Response>;

function respondIfClosed(c: Context, order: Order, menu: MenuQuery): Reply | undefined {
  const paid = order.payments.find(({ approved }) => approved);
  if (!paid) return order.expires.getTime() > Date.now() ? undefined : c.html(closedView(order, menu, 'has expired'));
  const pending = methodNamed(paid.method)?.confidence && menu.returnUrl(order, 'pending');
  const url = pending ?? menu.returnUrl(order, 'success');
  return url ? c.redirect(url, 302) : c.html(closedView(order, menu, 'is paid'));
}

function pay(standin: StandinState, c: Context, order: Order, menu: MenuQuery, form: Record<string, string>): Reply {
  const links = new Links(c);
  const started = startPayment(standin, order, v.parse(startBody, startBodyFrom(form)), links);
  started.payment.menuQuery = menu.forRevisit;
  notifyStarted(standin, started.payment);
  const link = bankLink(standin, started, links);
  if (link?.method === 'POST') return c.html(bankView(started.payment, menu, link));
  return c.redirect(link?.url ?? `/ps/menu?${menu.forRevisit}`, 302);
}

/** Returns the link to the bank, if any. As the provider's own page, the menu skips fingerprint and authenticate. */
function bankLink(standin: StandinState, { payment, urls }: Started, links: Links): Link | undefined {
  if (payment.awaits !== '3ds2') return urls?.[0];
  if (payment.card?.path !== 'frictionless') return startChallenge(payment, links)[0];
  applyBankAnswer(standin, payment, true);
  return undefined;
}

function startBodyFrom({ method, holder, number, expiry = '', code, iban }: Record<string, string>): object {
  const [, month, year] = /^\s*(\d\d?)\s*[/ -]?\s*(?:20)?(\d\d)\s*$/.exec(expiry.slice(0, 20)) ?? [];
  const card = {
    card_holder_name: holder,
    card_number: number?.replace(/[\s-]/g, ''),
    card_expiry: { month: month?.padStart(2, '0'), year },
    security_code: code?.trim() || undefined,
  };
  const browser = { shopper_ip: '127.0.0.1', accept: 'text/html', user_agent: 'menu' };
  return {
    method,
    card_details: number === undefined ? undefined : { browser_information: browser, plain_card_details: card },
    elv_payment_input: iban === undefined ? undefined : { iban: iban.replace(/\s/g, '') },
  };
}

const FIELD_NAMES = {
  card_number: 'card number',
  card_expiry: 'expiry date',
  security_code: 'security code',
  card_holder_name: 'name on the card',
  iban: 'IBAN',
};

/** Names the fields to check as the form labels them. Any other error keeps the API's message. */
function describeForShopper(error: HttpError): string {
  const invalid = error instanceof ValidationError ? error.issues.flatMap(({ property }) => property.split('.')) : [];
  const labels = Object.entries(FIELD_NAMES).flatMap(([field, label]) => (invalid.includes(field) ? label : []));
  return labels.length > 0 ? `Check the ${new Intl.ListFormat('en').format(labels)}.` : error.message;
}
