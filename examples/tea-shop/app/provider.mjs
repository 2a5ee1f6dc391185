/**
 * @typedef {{ purpose: string, method: string, url: string, parameters?: Record<string, string> }} Link
 * @typedef {{ state: string, amount: number }} Transfer A capture, a refund or a chargeback.
 * @typedef {object} Payment
 * @property {string} id
 * @property {string} orderKey
 * @property {boolean} isSafe Whether the provider considers the payment's order safe.
 * @property {{ state: string, amount: number, confidence?: string }} authorization
 * @property {Transfer[]} captures
 * @property {Transfer[]} refunds
 * @property {Transfer[]} chargebacks The provider does not document this name, nor that of `refunds`.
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

/** @type {(orderKey: string) => Promise<Payment[]>} */
export async function readPayments(orderKey) {
  /** @type {{ payments?: Pick<Payment, 'id' | 'authorization'>[], considered_safe?: { level: string } }} */
  const { payments = [], considered_safe: safe } = await request(`/${orderKey}`);
  const isSafe = safe?.level === 'SAFE' || safe?.level === 'SAFEST';
  // The provider leaves out a list that is empty.
  return payments.map((payment) => ({ captures: [], refunds: [], chargebacks: [], ...payment, orderKey, isSafe }));
}

/** @type {(orderKey: string, payment: object) => Promise<{ urls?: Link[] }>} */
export const startPayment = (orderKey, payment) => request(`/${orderKey}/payments`, payment);

/** @type {(payment: Payment, what: 'captures' | 'refunds', amount?: number) => Promise<unknown>} */
export const transfer = ({ orderKey, id }, what, amount) =>
  request(`/${orderKey}/payments/${id}/${what}`, amount ? { amount, currency: 'EUR' } : {});
