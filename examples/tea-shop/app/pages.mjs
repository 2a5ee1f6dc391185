import { randomUUID } from 'node:crypto';
import { html } from 'hono/html';
import { SHIPPING_CENTS, TEAS, totalOf } from './basket.mjs';
import { SCRIPTS } from './provider.mjs';

/** @import { Tea } from './basket.mjs' */
/** @import { Order } from './orders.mjs' */
/** @typedef {ReturnType<typeof html>} Markup */

const METHODS = { card: 'Credit card', bancontact: 'Bancontact', kbc: 'KBC', cbc: 'CBC', ideal: 'iDEAL' };
const BRANDS = ['VISA', 'MASTERCARD', 'MAESTRO', 'V_PAY', 'AMEX'];

/** @type {(cents: number) => string} */
const euros = (cents) => `€ ${(cents / 100).toFixed(2)}`;

/** @type {(title: string, content: Markup) => Markup} */
export const page = (title, content) => html`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Tea shop</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/static/shop.css">
<nav><a href="/">Tea shop</a><a href="/checkout">Basket</a><a href="/orders/last">My order</a></nav>
<main><h1>${title}</h1>${content}</main></html>`;

export const cataloguePage = page(
  'Our teas',
  html`<form method="post" action="/basket">${TEAS.map(
    ({ name, cents }) =>
      html`<p class="line">${name}, ${euros(cents)}<button name="tea" value="${name}">Add ${name}</button></p>`,
  )}</form>`,
);

/** @type {(teas: Tea[], wasCanceled: boolean) => Markup} */
export function checkoutPage(teas, wasCanceled) {
  const notice = wasCanceled && html`<p id="notice" role="alert">Your payment was canceled. Please try again.</p>`;
  if (teas.length === 0) return page('Your basket is empty', html`${notice}`);
  const lines = [...teas, { name: 'Shipping', cents: SHIPPING_CENTS }];
  return page(
    'Checkout',
    html`${notice}${lines.map(({ name, cents }) => html`<p class="line">${name}<span>${euros(cents)}</span></p>`)}
<p class="line"><strong>Total</strong><strong id="total">${euros(totalOf(teas))}</strong></p>
<form id="checkout"><input type="hidden" name="formKey" value="${randomUUID()}">
<label>Name<input name="name" autocomplete="name" required></label>
<label>E-mail<input name="email" type="email" required></label>
<label>Country code<input name="country" pattern="[A-Z]{2}" placeholder="BE" required></label>
<label>Note<input name="note"></label>
<label>Pay with<select name="method">${Object.entries(METHODS).map(([value, label]) => html`<option value="${value}">${label}</option>`)}</select></label>
<fieldset id="card">
<label>Brand<select name="brand">${BRANDS.map((brand) => html`<option>${brand}</option>`)}</select></label>
<label>Card number<input id="number" autocomplete="cc-number" inputmode="numeric" required></label>
<label>Expiry (MM/YY)<input id="expiry" autocomplete="cc-exp" pattern="[0-9]{2}/[0-9]{2}" required></label>
<label>CVC<input id="cvc" autocomplete="cc-csc" inputmode="numeric"></label>
</fieldset>
<button disabled>Place order</button><p id="problem" role="status"></p></form>
<dialog aria-label="Confirm with your bank"></dialog>
${SCRIPTS.map((url) => html`<script src="${url}"></script>`)}<script type="module" src="/static/checkout.mjs"></script>`,
  );
}

/** @type {(order: Order) => Markup} */
export function orderPage({ number, state, cents, customer }) {
  const summary = html`<p>Order ${number} for ${customer.name}, ${euros(cents)}.</p>`;
  if (state === 'paid') return page('Thank you for your order', summary);
  return page('We are waiting for your payment', html`${summary}<meta http-equiv="refresh" content="1">`);
}

/** @type {(orders: Order[]) => Markup} */
export const backOfficePage = (orders) =>
  page(
    'Back office',
    html`<table><tr><th>Order<th>Customer<th>Total<th>Attempts<th>State${orders.map(
      ({ number, customer, cents, attempts, state }) =>
        html`<tr><td>${number}<td>${customer.name}<td>${euros(cents)}<td>${attempts.length}<td>${state}`,
    )}</table>`,
  );
