import { type Context, Hono } from 'hono';
import { ensure } from '../errors';
import { MenuQuery } from '../menu/query';
import type { Payment } from '../model';
import { readForm } from '../request';
import { applyBankAnswer } from '../settlement';
import type { StandinState } from '../state';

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

/** Picks the shop's return URL, or the menu if there is none. An answered menu payment always returns to the menu. */
function landingUrl({ order, approved, menuQuery }: Payment): string {
  const menu = new MenuQuery(menuQuery ?? `merchant_name=standin&payment_cluster_key=${order.key}`);
  const inMenu = `/ps/menu?${menu.forRevisit}`;
  if (approved === undefined) return menu.returnUrl(order, 'pending') ?? inMenu;
  if (menuQuery) return inMenu;
  return menu.returnUrl(order, approved ? 'success' : 'canceled') ?? inMenu;
}

async function readBankAnswer(c: Context, { awaits, answers }: Payment): Promise<boolean> {
  const field = awaits === 'kbc' ? 'olpCtx' : 'PaRes';
  const given = (awaits === 'kbc' ? new URL(c.req.url).searchParams : await readForm(c)).get(field);
  ensure(given === answers.approved || given === answers.declined, `The bank did not issue this ${field}`);
  return given === answers.approved;
}
