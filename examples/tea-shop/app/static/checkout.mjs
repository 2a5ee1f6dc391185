/** @import { Link } from '../provider.mjs' */
/**
 * What the provider's two scripts define.
 * @typedef {object} ProviderScripts
 * @property {(holder: string, number: string, month: string, year: string, code: string) => string} cseEncrypt
 * @property {{
 *   createIframeAndInit3DSMethod(url: string, data: string, name: string, into: Element, onLoad: () => void): void,
 *   createIFrameAndInit3DSChallengeRequest(url: string, creq: string, size: string, name: string, into: Element): void,
 * }} nca3DSWebSDK
 */

const scripts = /** @type {ProviderScripts} */ (/** @type {unknown} */ (window));
const checkout = /** @type {HTMLFormElement} */ (document.getElementById('checkout'));
const cardFields = /** @type {HTMLFieldSetElement} */ (document.getElementById('card'));
const button = /** @type {HTMLButtonElement} */ (checkout.querySelector('button'));
const dialog = /** @type {HTMLDialogElement} */ (document.querySelector('dialog'));

/** @type {(id: string) => string} */
const valueOfField = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id)).value.replace(/\s/g, '');

/** @type {<T>(url: string, json: object) => Promise<T>} */
async function send(url, json) {
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(json), headers });
  if (response.ok) return response.json();
  throw new Error(await response.text());
}

/** @type {(link: Link) => void} */
function leaveFor({ method, url, parameters = {} }) {
  if (method === 'GET') {
    location.assign(url);
    return;
  }
  const form = document.body.appendChild(document.createElement('form'));
  for (const [name, value] of Object.entries(parameters)) {
    Object.assign(form.appendChild(document.createElement('input')), { type: 'hidden', name, value });
  }
  Object.assign(form, { method, action: url }).submit();
}

/** @type {(link: Link | undefined) => Promise<void>} */
function runFingerprint(link) {
  const data = link?.parameters?.threeDSMethodData;
  if (!link || !data) return Promise.resolve();
  return new Promise((done) => {
    // The provider's script has no timeout of its own.
    setTimeout(done, 10_000);
    const name = `threeDSMethodIFrame${frames.length}`;
    scripts.nca3DSWebSDK.createIframeAndInit3DSMethod(link.url, data, name, document.body, () => done());
  });
}

/** Resolves with whether the shopper stays on this page. @type {(urls: Link[], result?: string) => Promise<boolean>} */
async function follow(urls, result) {
  const [redirect, frame, hidden] = ['REDIRECT', 'IFRAME', 'HIDDEN_IFRAME'].map((purpose) =>
    urls.find((link) => link.purpose === purpose),
  );
  if (redirect) leaveFor(redirect);
  if (redirect || !frame) return !redirect;
  if (result === 'CHALLENGE') {
    dialog.showModal();
    const creq = frame.parameters?.creq ?? '';
    scripts.nca3DSWebSDK.createIFrameAndInit3DSChallengeRequest(frame.url, creq, '05', 'threeDSCReqIFrame', dialog);
    return true;
  }
  await runFingerprint(hidden);
  const { colorDepth, height, width } = screen;
  const device = { color_depth: colorDepth, screen_height: height, screen_width: width, language: navigator.language };
  const fixed = { java_enabled: false, java_script_enabled: true, challenge_window_size: '05' };
  /** @type {{ result: string, urls?: Link[] }} */
  const answer = await send(frame.url, {
    browser_info: { ...device, ...fixed, time_zone_offset: new Date().getTimezoneOffset() },
    // As the plugin sends them after a soft decline: the two spellings disagree.
    ...(result ? { force_authentication: false, forceAuthentication: true } : { forceAuthentication: false }),
  });
  return follow(answer.urls ?? [], answer.result);
}

/** @type {(orderUrl: string) => Promise<void>} */
async function watch(orderUrl) {
  const { state } = await (await fetch(orderUrl, { headers: { Accept: 'application/json' } })).json();
  if (state === 'pending') setTimeout(watch, 300, orderUrl);
  else location.assign(orderUrl);
}

async function placeOrder() {
  const fields = Object.fromEntries(new FormData(checkout));
  const [month = '', year = ''] = valueOfField('expiry').split('/');
  const holder = String(fields.name).slice(0, 35);
  const [number, cvc] = [valueOfField('number'), valueOfField('cvc')];
  const card = fields.method === 'card' ? scripts.cseEncrypt(holder, number, month, year, cvc) : undefined;
  /** @type {{ token: string, urls: Link[] }} */
  const { token, urls } = await send('/checkout', { ...fields, card });
  if (await follow(urls)) await watch(`/orders/${token}`);
}

function showCardFields() {
  cardFields.disabled = new FormData(checkout).get('method') !== 'card';
  cardFields.hidden = cardFields.disabled;
}

showCardFields();
checkout.addEventListener('change', showCardFields);
checkout.addEventListener('submit', (event) => {
  event.preventDefault();
  document.getElementById('notice')?.remove();
  button.disabled = true;
  placeOrder().catch((error) => document.getElementById('problem')?.append(`${error.message} Reload to try again.`));
});
// Enable the button last: this script waits for the provider's, and an earlier click would reload the page.
button.disabled = false;
