import { type Context, Hono } from 'hono';
import { formOf } from '../body';
import { MenuAddress } from '../menu/address';
import type { Payment } from '../model';
import { demand } from '../refusal';
import { answer } from '../settlement';
import type { World } from '../world';

/** The return from the bank. */
export function wayBackRoutes(world: World): Hono {
  const { store } = world;
  return new Hono().on(['GET', 'POST'], '/returnFromAuthorization', async (c) => {
    const reference = c.req.query('paymentReference') ?? '';
    const payment = store.payments.get(reference.slice(0, 10));
    demand(payment?.reference === reference, 'The payment reference is invalid');
    if (payment.awaits !== 'ideal' && payment.awaits !== 'page') answer(world, payment, await verdictIn(c, payment));
    return c.redirect(landingOf(payment), 302);
  });
}

/** The menu takes its own payments back, unless the bank has yet to answer. It also stands in for a missing URL. */
function landingOf({ order, approved, menuQuery }: Payment): string {
  const menu = new MenuAddress(menuQuery ?? `merchant_name=standin&payment_cluster_key=${order.key}`);
  const inMenu = `/ps/menu?${menu.again}`;
  if (approved === undefined) return menu.returnUrl(order, 'pending') ?? inMenu;
  if (menuQuery) return inMenu;
  return menu.returnUrl(order, approved ? 'success' : 'canceled') ?? inMenu;
}

async function verdictIn(c: Context, { awaits, answers }: Payment): Promise<boolean> {
  const field = awaits === 'kbc' ? 'olpCtx' : 'PaRes';
  const given = (awaits === 'kbc' ? new URL(c.req.url).searchParams : await formOf(c)).get(field);
  demand(given === answers.approved || given === answers.declined, `The bank did not issue this ${field}`);
  return given === answers.approved;
}
