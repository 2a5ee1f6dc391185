import { html } from 'hono/html';
import { inventory } from './inventory.mjs';
import { leftToRefund } from './operations.mjs';
import { euros, line, page } from './pages.mjs';

/** @import { Order } from './orders.mjs' */
/** @import { Markup } from './pages.mjs' */

/** @type {(title: string, content: Markup) => Markup} */
const adminPage = (title, content) =>
  page(title, content, html`<a href="/">Tea shop</a><a href="/admin">Back office</a>`);

/** @type {(counts: Iterable<[string, number]>) => string} */
const listOf = (counts) => [...counts].map(([name, count]) => `${count} × ${name}`).join(', ') || 'nothing';

/** @type {(wasWrong: boolean) => Markup} */
export const loginPage = (wasWrong) =>
  adminPage(
    'Staff login',
    html`${wasWrong && html`<p role="alert">That password is wrong.</p>`}
<form method="post"><label>Password<input name="password" type="password" required></label><button>Log in</button></form>`,
  );

/** @type {(orders: Order[]) => Markup} */
export const orderListPage = (orders) =>
  adminPage(
    'Latest orders',
    html`<table><tr><th>Order<th>Customer<th>Total<th>Attempts<th>State${orders.map(
      ({ number, customer, cents, attempts, state, shipped }) =>
        html`<tr><td><a href="/admin/orders/${number}">${number}</a><td>${customer.name}<td>${euros(cents)}<td>${attempts.length}<td>${state}${shipped && ', shipped'}`,
    )}</table><p>Left: ${listOf(inventory)}.</p>`,
  );

/** `result` is that of the operation that was just asked for. @type {(order: Order, result?: string) => Markup} */
export const adminOrderPage = (order, result) =>
  adminPage(
    `Order ${order.number}`,
    html`${result === 'queued' && html`<p role="status">Queued. Reload this page to see the result.</p>`}
${result === 'refused' && html`<p role="alert">Refused: the order's state, or that amount, does not allow it.</p>`}
${line('Customer', order.customer.name)}${line('State', order.state)}${line('Total', euros(order.cents))}
${line('Refunded', euros(order.refunded))}${line('Shipped', order.shipped ? 'yes' : 'no')}${line('Holds', listOf(Object.entries(order.holds)))}
<form method="post" class="line"><button name="operation" value="ship">Ship</button><button name="operation" value="cancel">Cancel</button></form>
<form method="post"><label>Amount in euros<input name="amount" inputmode="decimal" value="${(leftToRefund(order) / 100).toFixed(2)}" required></label>
<button name="operation" value="refund">Refund</button></form>`,
  );
