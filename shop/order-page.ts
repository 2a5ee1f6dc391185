import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { html, raw } from 'hono/html';
import { formatMoney } from '../helpers/basics/money';
import { PACKAGE_ROOT } from '../helpers/basics/paths';
import { methodsOf } from '../helpers/provider/account-methods';
import type { Token } from '../helpers/provider/responses';
import type { AnyCheckout, Outcome } from '../helpers/purchase/shop';
import { CARD_BRANDS } from '../helpers/settings/cards';
import type { PaymentMethod } from '../helpers/settings/methods';
import type { Sandbox } from '../helpers/settings/sandbox-file';
import { type Basket, GIFT_WRAP, totalOf } from './basket';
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

export const HEADINGS: Record<Outcome, string> = {
  paid: 'Payment received',
  canceled: 'Payment canceled',
  pending: 'Payment pending',
};
const EXPLANATIONS: Record<Outcome, string> = {
  paid: 'Thank you. Your order is on its way.',
  canceled: 'Nothing was charged. You can try again below.',
  pending: 'We are waiting for your bank. This page updates by itself.',
};

/** Lists the usual methods, and the opt-in method that this checkout asks for, if any. */
function choicesFor({ method }: AnyCheckout, sandbox: Sandbox): Pick<PaymentMethod, 'word' | 'label'>[] {
  const redirects = methodsOf(sandbox).filter(({ family }) => family === 'redirect');
  return [
    { word: 'card', label: 'Card' },
    ...redirects.filter(({ isOptIn, word }) => !isOptIn || word === method),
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
export function orderPage(basket: Basket, outcome: Outcome | undefined, tokens: Token[], sandbox: Sandbox): Markup {
  const { checkout, encryptionScriptUrl: script } = basket;
  const total = formatMoney(outcome === 'paid' ? basket.books : totalOf(basket));
  const title = outcome ? HEADINGS[outcome] : 'Checkout';
  const name = `${checkout.shopper.firstName} ${checkout.shopper.lastName}`;
  return layout(
    title,
    html`<section id="status" data-outcome="${outcome}">
<h1>${title}</h1>
${outcome && html`<p>${EXPLANATIONS[outcome]}</p>`}
</section>
<dl>
<dt>Order</dt><dd>${checkout.description}</dd>
<dt>For</dt><dd>${name}</dd>
<dt>Total</dt><dd><strong>${total}</strong></dd>
</dl>
${outcome !== 'paid' && paymentForm(checkout, total, name, tokens, sandbox)}
${outcome !== 'paid' && html`<form id="extras" method="post" action="${basket.url}/gift-wrap"><button>Add gift wrap for ${formatMoney({ ...checkout, amount: GIFT_WRAP })}</button></form>`}
${outcome !== 'paid' && script && html`<script id="encryption" src="${script}"></script>`}`,
  );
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
