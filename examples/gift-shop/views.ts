import type { Link, SavedBank } from './gateway';

const MESSAGES = {
  paid: 'Your gift card is in the post',
  canceled: 'That did not go through',
  pending: 'Waiting for the bank',
};

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const json = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');

const page = (body: string): string =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Gift shop</title><link rel="icon" href="data:,">
<style>body { font: 17px/1.6 Georgia, serif; max-width: 30em; margin: 2em auto; padding: 0 1em } label { display: block }</style>
<h1>Gift shop</h1>${body}</html>`;

/** Goes to the order's page as soon as the shop knows how the payment ended. */
const watch = (reference: string): string => `<script>
setInterval(async () => {
  const query = ${json(`?${new URLSearchParams({ reference })}`)};
  if (!window.leaving && (await (await fetch('/status' + query)).text()) !== 'pending' && !window.leaving) {
    window.leaving = true;
    location.href = '/order' + query;
  }
}, 100);
</script>`;

export function checkoutView(reference: string, nonce: string, banks: SavedBank[]): string {
  const saved = banks.map(
    ({ token_key: key, additional_ideal_token_details: bank }) =>
      `<p>${bank ? `<img src="${escapeHtml(bank.issuer_logo_url)}" alt="" width="20"> ${escapeHtml(`${bank.issuer_name} ${bank.masked_iban}`)}` : 'Your saved bank'}
      <button name="token" value="${escapeHtml(key)}">Use this account</button></p>`,
  );
  const field = (name: string, label: string): string => `<label>${label} <input id="${name}" name="${name}"></label>`;
  return page(`<form method="post" action="/pay?${new URLSearchParams({ reference, nonce })}">${saved.join('')}
<label>Payment method <select id="method" name="method">
${['VISA', 'MASTERCARD', 'BANCONTACT', 'IDEAL', 'KBC', 'CBC'].map((method) => `<option>${method}</option>`).join('')}
</select></label>
${field('cardnumber', 'Card')}${field('month', 'Month')}${field('year', 'Year')}${field('cvc', 'CVC')}
<button id="buy">Buy</button></form>`);
}

export function orderView(reference: string, status: keyof typeof MESSAGES, from: string, note: string): string {
  const summary = `<p class="result ${status}">${MESSAGES[status]}</p><p>From ${escapeHtml(from)}</p><p>${escapeHtml(note)}</p>`;
  return page(summary + (status === 'pending' ? watch(reference) : ''));
}

export const messageView = (message: string): string => page(`<p>${escapeHtml(message)}</p>`);

export const pushView = (reference: string, fallback: Link): string =>
  page(
    `<p>Open your bank app. <a href="${escapeHtml(fallback.url)}" onclick="window.leaving = true">No message?</a></p>${watch(reference)}`,
  );

/** Does the 3-D Secure steps, of either version, that `links` ask for. */
export function threeDsView(reference: string, links: Link[]): string {
  return page(`<p>Checking your card.</p><div id="frames"></div><script>
function post({ url, parameters }, target) {
  const form = Object.assign(document.createElement('form'), { method: 'post', action: url, target });
  for (const [name, value] of Object.entries(parameters)) {
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  }
  document.body.append(form);
  form.submit();
}
function frame(link, hidden) {
  const element = Object.assign(document.createElement('iframe'), { name: 'frame' + Math.random(), hidden, height: 400 });
  document.querySelector('#frames').append(element);
  return new Promise((done) => {
    element.onload = done;
    setTimeout(done, 10000);
    post(link, element.name);
  });
}
async function proceed(links, result) {
  const link = (purpose) => links.find((candidate) => candidate.purpose === purpose);
  if (link('REDIRECT')) return post(link('REDIRECT'), '_self');
  if (result === 'CHALLENGE') return frame(link('IFRAME'), false);
  if (!link('IFRAME')) return;
  if (link('HIDDEN_IFRAME')?.parameters) await frame(link('HIDDEN_IFRAME'), true);
  const browser_info = {
    java_enabled: false, java_script_enabled: true, language: navigator.language, color_depth: screen.colorDepth,
    screen_height: screen.height, screen_width: screen.width, time_zone_offset: new Date().getTimezoneOffset(),
    challenge_window_size: '05',
  };
  const body = JSON.stringify({ browser_info, force_authentication: result === 'SOFT_DECLINE' });
  const answer = await (await fetch(link('IFRAME').url, { method: 'POST', headers: { 'content-type': 'application/json' }, body })).json();
  return proceed(answer.urls ?? [], answer.result);
}
proceed(${json(links)});
</script>${watch(reference)}`);
}
