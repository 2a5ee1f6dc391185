/** @import { Navigation, NextStep } from '../../helpers/provider/links' */

/** 3-D Secure lets a shop go on without the fingerprint after ten seconds. */
const FINGERPRINT_TIMEOUT_MS = 10_000;

const form = /** @type {HTMLFormElement} */ (document.querySelector('#payment'));
const card = /** @type {HTMLFieldSetElement} */ (document.querySelector('#card'));
const payButton = /** @type {HTMLButtonElement} */ (form.querySelector('button'));
const orderStatus = /** @type {HTMLElement} */ (document.querySelector('#status'));
const progress = /** @type {HTMLElement} */ (document.querySelector('#progress'));
const challengeDialog = /** @type {HTMLDialogElement} */ (document.querySelector('#challenge'));
const pushDialog = /** @type {HTMLDialogElement} */ (document.querySelector('#push'));
const fallbackLink = /** @type {HTMLAnchorElement} */ (document.querySelector('#fallback'));
const earlierAttempt = new AbortController();

/** @type {(url: string, body: string) => Promise<string>} */
async function post(url, body) {
  const response = await fetch(url, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body });
  if (!response.ok) throw new Error(`${new URL(response.url).pathname} answered ${response.status}`);
  return response.text();
}

/** @type {(action: string, body: string) => Promise<NextStep>} */
const askShop = async (action, body) => JSON.parse(await post(`${location.pathname}/${action}`, body));

/** @type {(navigation: Navigation, target: string) => void} */
function submit({ url, fields = {} }, target) {
  const hidden = Object.assign(document.createElement('form'), { method: 'post', action: url, target, hidden: true });
  for (const [name, value] of Object.entries(fields)) {
    hidden.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  }
  document.body.append(hidden);
  HTMLFormElement.prototype.submit.call(hidden);
}

/** @type {(navigation: Navigation) => Promise<unknown>} */
function fingerprint(navigation) {
  const frame = Object.assign(document.createElement('iframe'), { name: `fingerprint-${frames.length}`, hidden: true });
  document.body.append(frame);
  return new Promise((resolve) => {
    frame.addEventListener('load', resolve);
    setTimeout(resolve, FINGERPRINT_TIMEOUT_MS);
    submit(navigation, frame.name);
  });
}

/** @type {(url: string, force: boolean) => Promise<NextStep>} */
async function authenticate(url, force) {
  /** @type {string[]} */
  const forceFlags = JSON.parse(form.dataset.forceFlags ?? '[]');
  const body = {
    browser_info: {
      java_enabled: navigator.javaEnabled(),
      java_script_enabled: true,
      language: navigator.language,
      color_depth: screen.colorDepth,
      screen_height: screen.height,
      screen_width: screen.width,
      time_zone_offset: new Date().getTimezoneOffset(),
      challenge_window_size: '05',
    },
    ...Object.fromEntries(forceFlags.map((flag) => [flag, force])),
  };
  // The shop's server reads the answer, so that its URLs pass the same checks as any others.
  return askShop('authentication', await post(url, JSON.stringify(body)));
}

/** @type {(signal?: AbortSignal) => Promise<void>} */
async function reloadWhenSettled(signal) {
  // Leaving the page ends the wait too, and that is no error.
  const response = await fetch(`${location.pathname}/settled`, { signal }).catch(() => undefined);
  if (response?.ok) location.replace(location.pathname);
}

/** @type {(next: NextStep, wasForced?: boolean) => Promise<void>} */
async function follow(next, wasForced = false) {
  if (next.step === 'redirect') return next.fields ? submit(next, '_self') : location.assign(next.url);
  if (next.step === 'authenticate') {
    if (wasForced) throw new Error('The bank soft-declined a forced authentication');
    if (next.fingerprint) await fingerprint(next.fingerprint);
    return follow(await authenticate(next.url, next.force), next.force);
  }
  if (next.step === 'challenge') {
    challengeDialog.append(Object.assign(document.createElement('iframe'), { name: 'challenge', title: 'Your bank' }));
    challengeDialog.showModal();
    submit(next, 'challenge');
  }
  if (next.step === 'push') {
    fallbackLink.href = next.url;
    pushDialog.showModal();
    // Once the shopper follows the link to the bank, a reload must not interrupt that navigation.
    const leaving = new AbortController();
    fallbackLink.addEventListener('click', () => leaving.abort());
    return reloadWhenSettled(leaving.signal);
  }
  return reloadWhenSettled();
}

/** Reads the form. If the card is encrypted, only its first digits stay readable, to identify the brand. */
function fieldsToSend() {
  const fields = /** @type {Record<string, string>} */ (Object.fromEntries(new FormData(form)));
  const { holder = '', number, expiry = '', code, ...others } = fields;
  if (number === undefined || !document.querySelector('#encryption')) return fields;
  const digits = number.replace(/[\s-]/g, '');
  const [month = '', year = ''] = expiry.split('/').map((part) => part.trim());
  const { cseEncrypt } = /** @type {{ cseEncrypt?: (...card: unknown[]) => string }} */ (window);
  const encrypted = cseEncrypt?.(holder.slice(0, 35), digits, month.padStart(2, '0'), year.slice(-2), code);
  return { ...others, number: digits.slice(0, 4), encrypted: encrypted ?? '' };
}

function showCardFields() {
  card.hidden = card.disabled = new FormData(form).get('method') !== 'card';
}

showCardFields();
form.addEventListener('change', showCardFields);
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  earlierAttempt.abort();
  payButton.disabled = true;
  orderStatus.hidden = Boolean(orderStatus.dataset.outcome);
  progress.textContent = 'Contacting your bank…';
  try {
    await follow(await askShop('payments', JSON.stringify(fieldsToSend())));
  } catch (error) {
    console.error(error);
    progress.textContent = 'We could not continue this payment. Reload the page to see your order and try again.';
  }
});

if (orderStatus.dataset.outcome === 'pending') reloadWhenSettled(earlierAttempt.signal).catch(console.error);
