import { html } from 'hono/html';
import type { Link } from '../links';
import { type Method, methodsFor } from '../methods';
import type { Order, Payment } from '../model';
import { hiddenInputs, type Markup, page } from '../page';
import type { StandinState } from '../state';
import type { MenuQuery } from './query';

const CARD_FIELDS = html`<label>Name on card<input name="holder" autocomplete="cc-name" maxlength="35" required></label>
<label>Card number<input name="number" autocomplete="cc-number" inputmode="numeric" required></label>
<label class="half">Expiry (MM/YY)<input name="expiry" autocomplete="cc-exp" required></label>
<label class="half">Security code<input name="code" autocomplete="cc-csc" inputmode="numeric"></label>`;
const IBAN_FIELD = html`<label>IBAN<input name="iban" required></label>`;

const menuPage = (title: string, order: Order, content: Markup): Markup => page(title, order, content, 'payment menu');

/** Hides point of sale, which is not a web payment, and the second of PayPal's two names. */
const isShown = ({ family, name }: Method): boolean => family !== 'terminal' && name !== 'PAYPAL';

export function choiceView(
  standin: StandinState,
  order: Order,
  menu: MenuQuery,
  problem?: string,
  chosen = menu.defaultMethod,
): Markup {
  const open = chosen === 'PAYPAL' ? 'PAYPAL_EXPRESS_CHECKOUT' : chosen;
  const methods = methodsFor(standin, order)
    .filter(isShown)
    .sort((a, b) => Number(b.name === open) - Number(a.name === open));
  const row = ({ name, label, family }: Method): Markup => html`<details name="method" ${name === open && 'open'}>
<summary>${label}</summary>
<form method="post" action="/ps/menu/pay?${menu.forRevisit}">
${family === 'card' && CARD_FIELDS}${['ELV', 'SEPA_DIRECT_DEBIT'].includes(name) && IBAN_FIELD}
<button name="method" value="${name}">Pay with ${label}</button>
</form>
</details>`;
  const alert = problem && html`<p role="alert">${problem}</p>`;
  return menuPage('Choose how to pay', order, html`${alert}${methods.map(row)}${backLink(order, menu)}`);
}

/** Renders the menu of an order that can no longer be paid. */
export function closedView(order: Order, menu: MenuQuery, why: 'is paid' | 'has expired'): Markup {
  const content = html`<p>You can close this page.</p>${why !== 'is paid' && backLink(order, menu)}`;
  return menuPage(`This order ${why}`, order, content);
}

/** Posts the bank's form. 3DS v1 replaces the menu. 3DS v2 opens in a frame, while the menu polls for the answer. */
export function bankView(payment: Payment, menu: MenuQuery, { purpose, url, parameters = {} }: Link): Markup {
  const isFramed = purpose === 'IFRAME';
  const waiting = html`<iframe name="challenge" title="Your bank" data-asks="/ps/menu/answered?payment=${payment.reference}" data-then="${menu.urlAfter(payment.reference)}"></iframe>
<script>
const { asks, then } = document.querySelector('iframe').dataset;
const asking = setInterval(async () => {
  if (!(await (await fetch(asks)).json())) return;
  clearInterval(asking);
  location.replace(then);
}, 300);
</script>`;
  const content = html`${isFramed && waiting}
<form method="post" action="${url}" target="${isFramed ? 'challenge' : '_self'}">
${hiddenInputs(parameters)}
</form>
<script>document.forms[0].submit()</script>
${backLink(payment.order, menu)}`;
  return menuPage('Confirm with your bank', payment.order, content);
}

function backLink(order: Order, menu: MenuQuery): Markup | undefined {
  const url = menu.returnUrl(order, 'canceled');
  return url ? html`<a class="backBtn" href="${url}">Back to the shop</a>` : undefined;
}
