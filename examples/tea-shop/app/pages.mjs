import { randomUUID } from 'node:crypto';
import { html } from 'hono/html';
import { linesOf, TEAS, totalOf } from './basket.mjs';
import { SCRIPTS } from './provider.mjs';

/** @import { Basket } from './basket.mjs' */
/** @import { Order } from './orders.mjs' */
/** @typedef {ReturnType<typeof html>} Markup */

const METHODS = {
  card: 'Credit card',
  bancontact: 'Bancontact',
  kbc: 'KBC',
  cbc: 'CBC',
  ideal: 'iDEAL',
  'bank-transfer': 'Bank transfer',
  'sepa-debit': 'SEPA direct debit',
};
const BRANDS = ['VISA', 'MASTERCARD', 'MAESTRO', 'V_PAY', 'AMEX'];

/** @type {(cents: number) => string} */
export const euros = (cents) => `€\u00a0${(cents / 100).toFixed(2)}`;

/** @type {(name: string, value: string) => Markup} */
export const line = (name, value) => html`<p class="line">${name}<span>${value}</span></p>`;

const SHOP_LINKS = html`<a href="/">Tea shop</a><a href="/checkout">Basket</a><a href="/orders/last">My order</a>`;

/** @type {(title: string, content: Markup, links?: Markup) => Markup} */
export const page = (title, content, links = SHOP_LINKS) => html`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Tea shop</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/static/shop.css">
<nav>${links}</nav>
<main><h1>${title}</h1>${content}</main></html>`;

export const cataloguePage = page(
  'Our teas',
  html`<form method="post" action="/basket">${TEAS.map(
    ({ name, cents }) =>
      html`<p class="line">${name}, ${euros(cents)}<button name="tea" value="${name}">Add ${name}</button></p>`,
  )}</form>
<form method="post" action="/coupon"><label>Coupon<input name="code" required></label><button>Apply</button></form>`,
);

/** @type {(basket: Basket, wasCanceled: boolean) => Markup} */
export function checkoutPage(basket, wasCanceled) {
  const notice = wasCanceled && html`<p id="notice" role="alert">Your payment was canceled. Please try again.</p>`;
  if (basket.teas.length === 0) return page('Your basket is empty', html`${notice}`);
  return page(
    'Checkout',
    html`${notice}${linesOf(basket).map(({ name, cents }) => line(name, euros(cents)))}
<p class="line"><strong>Total</strong><strong id="total">${euros(totalOf(basket))}</strong></p>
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

const HEADINGS = {
  pending: 'We are waiting for your payment',
  paid: 'Thank you for your order',
  canceled: 'Your order was canceled',
  refunded: 'Your order was refunded',
  disputed: 'Your bank reversed the payment',
};

/** @type {(order: Order) => Markup} */
export const orderPage = ({ number, state, cents, customer, shipped, refunded }) =>
  page(
    HEADINGS[state],
    html`<p>Order ${number} for ${customer.name}, ${euros(cents)}.</p>
${shipped && html`<p>It has been shipped.</p>`}${refunded > 0 && html`<p>We have refunded ${euros(refunded)}.</p>`}
${state === 'pending' && html`<meta http-equiv="refresh" content="1">`}`,
  );
