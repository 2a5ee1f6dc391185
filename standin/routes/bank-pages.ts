import { type Context, Hono } from 'hono';
import { html } from 'hono/html';
import { ensure } from '../errors';
import { Links } from '../links';
import { MenuQuery } from '../menu/query';
import { methodNamed } from '../methods';
import type { Payment } from '../model';
import { decisionForm, page } from '../page';
import { readForm } from '../request';
import { applyBankAnswer } from '../settlement';
import type { StandinState } from '../state';

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" width="32" height="32"><rect width="32" height="32" rx="6" fill="#14213d"/><path d="M16 6l10 6H6zM8 14h3v8H8zm6.5 0h3v8h-3zM21 14h3v8h-3zM6 24h20v2H6z" fill="#fff"/></svg>`;

/** Serves the bank pages under /ps_sim, which a person can click through. */
export function bankPageRoutes(standin: StandinState): Hono {
  const { store } = standin;
  const awaiting = (step: Payment['awaits'], payment: Payment | undefined): Payment => {
    ensure(payment && payment.awaits === step, 'The bank does not know this payment');
    return payment;
  };
  const byChallenge = (step: Payment['awaits'], challenge: string | null | undefined): Payment =>
    awaiting(step, store.paymentsByChallenge.get(challenge ?? ''));

  return new Hono()
    .post('/3dsecureauthentication.jsf', async (c) => {
      const form = await readForm(c);
      const payment = byChallenge('3ds1', form.get('PaReq'));
      const isIntact = form.get('MD') === payment.digits && form.get('TermUrl')?.endsWith(payment.reference);
      ensure(isIntact, 'MD or TermUrl is missing or wrong');
      const choice = (approved: boolean) => html`<form method="post" action="${new Links(c).returnToProvider(payment)}">
<input type="hidden" name="MD" value="${payment.digits}">
<input type="hidden" name="PaRes" value="${payment.answers[approved ? 'approved' : 'declined']}">
<button value="${approved ? 'approve' : 'decline'}">${approved ? 'Approve' : 'Decline'}</button>
</form>`;
      return c.html(page('3-D Secure', payment.order, html`${choice(true)}${choice(false)}`));
    })
    .post('/nca_sim/finger_print', async (c) => {
      ensure((await readForm(c)).has('threeDSMethodData'), 'threeDSMethodData is missing');
      return c.html('<!doctype html><title>Device check</title>');
    })
    .post('/nca_sim/challenge', async (c) => {
      const form = await readForm(c);
      const payment = byChallenge('3ds2', form.get('creq'));
      if (form.has('decision')) applyBankAnswer(standin, payment, form.get('decision') === 'approve');
      const content =
        payment.approved === undefined ? decisionForm({ creq: payment.challenge }) : html`<p>Thank you.</p>`;
      return c.html(page('Confirm your card payment', payment.order, content));
    })
    .on(['GET', 'POST'], '/kbcacquirersimulator.jsf', async (c) => {
      const payment = byChallenge('kbc', new URL(c.req.url).searchParams.get('olpCtx'));
      if (c.req.method !== 'POST')
        return c.html(page(`${payment.method} online banking`, payment.order, decisionForm()));
      return c.redirect(new Links(c).kbcReturn(payment, (await readForm(c)).get('decision') === 'approve'), 303);
    })
    .on(['GET', 'POST'], '/idealbanksimulator.jsf', (c) => {
      const payment = awaiting('ideal', store.payments.get(c.req.query('ec') ?? ''));
      return decisionPage(standin, c, payment, new Links(c).idealReturn(payment));
    })
    .on(['GET', 'POST'], '/standin/:page', (c) => {
      const payment = byChallenge('page', c.req.query('token'));
      return decisionPage(standin, c, payment, new Links(c).returnToProvider(payment));
    })
    .get('/issuer-logo.svg', (c) => c.body(LOGO, 200, { 'Content-Type': 'image/svg+xml' }));
}

/** Serves a bank page that applies the shopper's decision itself, so the return URL carries no answer. */
async function decisionPage(standin: StandinState, c: Context, payment: Payment, returnUrl: string): Promise<Response> {
  if (methodNamed(payment.method)?.refusesFrames) c.header('X-Frame-Options', 'DENY');
  if (c.req.method === 'POST') {
    applyBankAnswer(standin, payment, (await readForm(c)).get('decision') === 'approve');
    return c.redirect(returnUrl, 303);
  }
  const done = html`<p>This payment is finished. <a href="${returnUrl}">Return to the shop</a></p>`;
  const title = methodNamed(payment.method)?.label ?? payment.method;
  return c.html(page(title, payment.order, payment.approved === undefined ? decisionForm() : done));
}

/** Serves the URL to which the bank sends the browser back. */
export function returnFromBankRoutes(standin: StandinState): Hono {
  return new Hono().on(['GET', 'POST'], '/returnFromAuthorization', async (c) => {
    const payment = standin.store.paymentByReference(c.req.query('paymentReference'));
    ensure(payment, 'The payment reference is invalid');
    if (payment.awaits !== 'ideal' && payment.awaits !== 'page')
      applyBankAnswer(standin, payment, await readBankAnswer(c, payment));
    return c.redirect(landingUrl(payment), 302);
  });
}

/**
 * Picks the shop's return URL, or the menu if there is none. An answered menu payment returns to the menu, which sends
 * the shopper on if it is paid or has met a bank error.
 */
function landingUrl({ order, approved, menuQuery, hasBankError, reference }: Payment): string {
  const menu = new MenuQuery(menuQuery ?? `merchant_name=standin&payment_cluster_key=${order.key}`);
  const inMenu = `/ps/menu?${menu.forRevisit}`;
  if (approved === undefined) return menu.returnUrl(order, 'pending') ?? inMenu;
  if (menuQuery) return hasBankError ? menu.urlAfter(reference) : inMenu;
  const errorUrl = hasBankError ? menu.returnUrl(order, 'error') : undefined;
  return errorUrl ?? menu.returnUrl(order, approved ? 'success' : 'canceled') ?? inMenu;
}

async function readBankAnswer(c: Context, { awaits, answers }: Payment): Promise<boolean> {
  const field = awaits === 'kbc' ? 'olpCtx' : 'PaRes';
  const given = (awaits === 'kbc' ? new URL(c.req.url).searchParams : await readForm(c)).get(field);
  ensure(given === answers.approved || given === answers.declined, `The bank did not issue this ${field}`);
  return given === answers.approved;
}
