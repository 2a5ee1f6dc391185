import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { html, raw } from 'hono/html';
import { formatMoney } from '../helpers/basics/money';
import { PACKAGE_ROOT } from '../helpers/basics/paths';
import { methodsOf } from '../helpers/provider/account-methods';
import type { Token } from '../helpers/provider/responses';
import type { AnyCheckout } from '../helpers/purchase/shop';
import { CARD_BRANDS } from '../helpers/settings/cards';
import type { PaymentMethod } from '../helpers/settings/methods';
import type { Sandbox } from '../helpers/settings/sandbox-file';
import { holdsOf } from './back-office';
import { ACTION_BUTTONS, type Basket, COUPON_PERCENT, GIFT_WRAP, isOpen, type OrderState, totalOf } from './basket';
import { MENU, TOKEN_PREFIX } from './start-payment';

type Markup = ReturnType<typeof html>;

const asset = (name: string): string =>
  readFileSync(path.join(PACKAGE_ROOT, 'shop', 'assets', name), 'utf8').replace(/\r\n/g, '\n');
const hashOf = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
const SCRIPT = asset('checkout.js');
const STYLE = asset('shop.css');

/** Lets frames, forms and calls go anywhere, since each card's bank has its own hosts. The server checks every URL. */
export const contentSecurityPolicy = ({ encryptionScriptUrl: script }: Basket): string =>
  `default-src 'none'; script-src ${hashOf(SCRIPT)} ${script ? new URL(script).origin : ''}; style-src ${hashOf(STYLE)}; img-src * data:; frame-src *; form-action *; connect-src *`;

/** What the page can say of an order. `canceled` is about an attempt, and `closed` about the whole order. */
export const STATUSES = {
  paid: { heading: 'Payment received', text: 'Thank you. We are packing your order.' },
  shipped: { heading: 'Payment received', text: 'Thank you. Your order is on its way.' },
  canceled: { heading: 'Payment canceled', text: 'Nothing was charged. You can try again below.' },
  pending: { heading: 'Payment pending', text: 'We are waiting for your bank. This page updates by itself.' },
  closed: { heading: 'Order canceled', text: 'We will not send this order. Anything that you paid comes back to you.' },
  refunded: { heading: 'Order refunded', text: 'Your money is on its way back to you.' },
  disputed: { heading: 'Payment reversed', text: 'Your bank took back or stopped this payment. Please contact us.' },
};

function statusOf({ isCanceled, books }: Basket, state: OrderState): keyof typeof STATUSES {
  if (state === 'canceled' && isCanceled) return 'closed';
  return state === 'paid' && books.shipped ? 'shipped' : state;
}

/** Lists the usual methods, and the opt-in method that this checkout asks for, if any. */
function choicesFor({ method }: AnyCheckout, sandbox: Sandbox): Pick<PaymentMethod, 'word' | 'label'>[] {
  const methods = methodsOf(sandbox);
  const redirects = methods.filter(({ family }) => family === 'redirect');
  const paidLater = methods
    .filter(({ isPaidLater }) => isPaidLater)
    .map((row) => ({ ...row, label: row.label.replace(/^./, (letter) => letter.toUpperCase()) }));
  return [
    { word: 'card', label: 'Card' },
    ...[...redirects, ...paidLater].filter(({ isOptIn, word }) => !isOptIn || word === method),
    { word: MENU, label: 'Other ways' },
  ];
}

export function layout(title: string, content: Markup): Markup {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Reference shop</title>
<link rel="icon" href="data:,">
<style>${raw(STYLE)}</style>
</head>
<body>
<header>Reference shop</header>
<main>${content}</main>
</body>
</html>`;
}

/** Renders an order's only page, which is both its checkout and where every return URL leads. */
export function orderPage(basket: Basket, state: OrderState | undefined, tokens: Token[], sandbox: Sandbox): Markup {
  const { checkout, books, encryptionScriptUrl: script } = basket;
  const canPay = isOpen(basket);
  const total = formatMoney(canPay ? totalOf(basket) : books);
  const status = state && STATUSES[statusOf(basket, state)];
  const title = status?.heading ?? 'Checkout';
  const name = `${checkout.shopper.firstName} ${checkout.shopper.lastName}`;
  return layout(
    title,
    html`<section id="status" data-outcome="${state}">
<h1>${title}</h1>
${status && html`<p>${status.text}</p>`}
</section>
<dl>
<dt>Order</dt><dd>${checkout.description}</dd>
<dt>For</dt><dd>${name}</dd>
<dt>Total</dt><dd><strong>${total}</strong>${canPay && basket.hasCoupon && ` with ${COUPON_PERCENT}% off`}</dd>
${books.refunded > 0 && html`<dt>Refund</dt><dd>${formatMoney({ ...books, amount: books.refunded })}</dd>`}
${canPay && holdsOf(basket).stock > 0 && html`<dt>Stock</dt><dd>Reserved for you</dd>`}
</dl>
${canPay && [paymentForm(checkout, total, name, tokens, sandbox), extrasForm(basket)]}
${canPay && script && html`<script id="encryption" src="${script}"></script>`}`,
  );
}

function extrasForm({ url, checkout, hasCoupon }: Basket): Markup {
  return html`<form id="extras" method="post" action="${url}/gift-wrap">
<button>${ACTION_BUTTONS['add-to-basket']} for ${formatMoney({ ...checkout, amount: GIFT_WRAP })}</button>
${!hasCoupon && html`<button formaction="${url}/coupon">${ACTION_BUTTONS['use-coupon']} for ${COUPON_PERCENT}% off</button>`}
</form>`;
}

function paymentForm(checkout: AnyCheckout, total: string, name: string, tokens: Token[], sandbox: Sandbox): Markup {
  return html`<form id="payment" method="post" data-force-flags="${JSON.stringify(sandbox.wire.forceFlags)}">
<input type="hidden" name="form" value="${randomUUID()}">
<fieldset>
<legend>Pay with</legend>
${tokens.map(savedBank)}
${choicesFor(checkout, sandbox).map(
  ({ word: method, label }) =>
    html`<label class="method"><input type="radio" name="method" value="${method}" ${method === 'card' && 'checked'}>${label}</label>`,
)}
</fieldset>
<fieldset id="card">
<legend>Card details</legend>
<label class="wide">Name on card<input name="holder" autocomplete="cc-name" value="${name}" required></label>
<label class="wide">Card number<input name="number" autocomplete="cc-number" inputmode="numeric" required></label>
<label>Expiry (MM/YY)<input name="expiry" autocomplete="cc-exp" required></label>
<label>Security code<input name="code" autocomplete="cc-csc" inputmode="numeric"></label>
<label class="wide">Card type<select name="brand"><option value="">Detect from the number</option>${CARD_BRANDS.map((brand) => html`<option>${brand}</option>`)}</select></label>
</fieldset>
<button>Pay ${total}</button>
<p id="progress" role="status"></p>
</form>
<dialog id="challenge" aria-label="Confirm with your bank"></dialog>
<dialog id="push" aria-labelledby="push-title">
<h2 id="push-title">Confirm in your bank app</h2>
<p>We sent a notification to your phone. This page moves on by itself.</p>
<a id="fallback">Didn't receive a notification?</a>
</dialog>
<script type="module">${raw(SCRIPT)}</script>`;
}

function savedBank({ token_key: key, additional_ideal_token_details: bank }: Token): Markup {
  const logo = bank?.issuer_logo_url;
  return html`<label class="method"><input type="radio" name="method" value="${TOKEN_PREFIX}${key}">
${logo && html`<img src="${logo}" alt="" width="32" height="32">`}
<span>${bank?.issuer_name ?? 'Saved bank'}<small>${bank?.masked_iban}</small></span></label>`;
}
