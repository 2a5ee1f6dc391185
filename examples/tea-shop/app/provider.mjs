/**
 * @typedef {{ purpose: string, method: string, url: string, parameters?: Record<string, string> }} Link
 * @typedef {{ id: string, authorization: { state: string, amount: number }, captures?: { state: string }[] }} Payment
 */

const { CHECKOUT_BASE_URL: baseUrl, CHECKOUT_MERCHANT_KEY: merchantKey } = process.env;
const { CHECKOUT_USERNAME: username, CHECKOUT_PASSWORD: password } = process.env;

export const isConfigured = Boolean(baseUrl && merchantKey && username && password);

/** From inside a container, the provider has another address than it has for the browser. */
const publicUrl = process.env.PROVIDER_PUBLIC_URL ?? baseUrl;
export const SCRIPTS = [`${publicUrl}/cse/${merchantKey}`, `${publicUrl}/ps/script/nca-3ds-web-sdk.js`];

/** @type {<T>(path: string, json?: object) => Promise<T>} */
async function request(path, json) {
  const headers = new Headers({ 'Content-Type': 'application/json' });
  headers.set('Authorization', `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`);
  const options = json ? { headers, method: 'POST', body: JSON.stringify(json) } : { headers };
  const response = await fetch(`${baseUrl}/ps/api/public/v1/merchants/${merchantKey}/orders${path}`, options);
  if (response.ok) return JSON.parse((await response.text()) || '{}');
  throw new Error(`The provider answered ${response.status}: ${await response.text()}`);
}

/** @type {(order: object) => Promise<{ order_key: string, url: string }>} */
export const createOrder = (order) => request('', order);

/** @type {(orderKey: string) => Promise<{ payments?: Payment[] }>} */
export const readOrder = (orderKey) => request(`/${orderKey}`);

/** @type {(orderKey: string, payment: object) => Promise<{ urls?: Link[] }>} */
export const startPayment = (orderKey, payment) => request(`/${orderKey}/payments`, payment);

/** @type {(orderKey: string, paymentId: string, what: 'captures' | 'refunds') => Promise<unknown>} */
export const transfer = (orderKey, paymentId, what) => request(`/${orderKey}/payments/${paymentId}/${what}`, {});
