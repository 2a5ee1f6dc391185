import { html } from 'hono/html';
import type { Order } from './model';

export type Markup = ReturnType<typeof html>;

export function page(title: string, order: Order | undefined, content: Markup, site = 'bank'): Markup {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>
body { margin: 0; font: 16px/1.5 system-ui, sans-serif; color: #14213d; background: #eef2f8 }
header { padding: .6rem 1rem; color: #fff; background: #14213d }
main { max-width: 26rem; margin: 1.5rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.4rem }
form { display: inline }
button { margin: 0 .5rem .5rem 0; padding: .7rem 1.4rem; font: inherit; color: #14213d; background: #fff; border: 2px solid; border-radius: 6px }
details { margin-bottom: .5rem; background: #fff; border: 1px solid #b8c2d4; border-radius: 6px }
summary { padding: .75rem 1rem; font-weight: 600; cursor: pointer }
details form { display: grid; grid-template-columns: 1fr 1fr; gap: .75rem; padding: 0 1rem .5rem }
details form > :not(.half) { grid-column: span 2 }
details button { margin-right: 0 }
input { box-sizing: border-box; width: 100%; padding: .6rem; font: inherit; border: 1px solid #66738c; border-radius: 4px }
iframe { box-sizing: border-box; width: 100%; height: 26rem; border: 1px solid #b8c2d4 }
[role=alert] { padding: .75rem 1rem; color: #7a1212; background: #fdecec; border-radius: 6px }
.backBtn { display: inline-block; padding: .75rem 0 }
button[value=approve], details button { color: #fff; background: #14213d; border-color: #14213d }
</style>
</head>
<body>
<header>Stand-in ${site}. No money moves here.</header>
<main>
<h1>${title}</h1>
${order && html`<p>${order.description}<br><strong>${money(order)}</strong></p>`}
${content}
</main>
</body>
</html>`;
}

/** Renders a bank page's two buttons. Each posts `fields` and its own `decision` to the page's URL. */
export function decisionForm(fields: Record<string, string> = {}): Markup {
  return html`<form method="post" action="">
${hiddenInputs(fields)}
<button name="decision" value="approve">Approve</button>
<button name="decision" value="decline">Decline</button>
</form>`;
}

export const hiddenInputs = (fields: Record<string, string>): Markup[] =>
  Object.entries(fields).map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`);

function money({ amount, currency }: Order): string {
  const format = new Intl.NumberFormat('en', { style: 'currency', currency });
  return format.format(amount / 10 ** (format.resolvedOptions().maximumFractionDigits ?? 2));
}
