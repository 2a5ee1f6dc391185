import { methodsOf } from '../helpers/provider/account-methods';
import type { NextStep } from '../helpers/provider/links';
import { startOffered } from '../helpers/provider/offered';
import { OPERATIONS } from '../helpers/provider/operations';
import type * as requests from '../helpers/provider/requests';
import { drift } from '../helpers/provider/responses';
import { cardPaymentBody, type SAMPLE_BROWSER, tokenPaymentBody } from '../helpers/provider/sample-data';
import { UnavailableError } from '../helpers/provider/transport';
import { brandOf, CARD_BRANDS } from '../helpers/settings/cards';
import { isPaidLater, methodIn } from '../helpers/settings/methods';
import type { Sandbox } from '../helpers/settings/sandbox-file';
import { type Basket, currentOrder, isOpen, updateOrder } from './basket';

export type PaymentForm = Partial<
  Record<'form' | 'method' | 'holder' | 'number' | 'expiry' | 'code' | 'brand' | 'encrypted', string>
>;
type Browser = typeof SAMPLE_BROWSER;

export const TOKEN_PREFIX = 'token:';
export const MENU = 'menu';

export async function startPayment(
  basket: Basket,
  form: PaymentForm,
  browser: Browser,
  sandbox: Sandbox,
): Promise<NextStep> {
  await updateOrder(basket);
  const { key, menuUrl } = currentOrder(basket);
  basket.isInMenu = form.method === MENU;
  if (basket.isInMenu) {
    if (menuUrl) return { step: 'redirect', url: menuUrl };
    throw drift('Create an order', 'in the response, "url" is missing.');
  }
  // In-app browsers send user agents longer than the provider's limit.
  const trimmed = { ...browser, accept: browser.accept.slice(0, 255), user_agent: browser.user_agent.slice(0, 255) };
  const body = bodyFor(form, trimmed, sandbox);
  const { id, status, next } = await startOffered(basket.provider, key, body, sandbox).catch((error: unknown) => {
    if (error instanceof UnavailableError) basket.mayHavePayment = true;
    throw error;
  });
  basket.latestPaymentId = id;
  if (isOpen(basket)) basket.books.state = 'pending';
  if (body.method === 'TOKEN' && status === 'AUTHORIZATION_REQUESTED' && next.step === 'wait') {
    throw drift(OPERATIONS.startPayment, `payment ${id} waits for a push, but "urls" has no FALLBACK link.`);
  }
  // A transfer or debit stays pending for days, so the shopper goes to the order's page at once.
  return next.step === 'wait' && isPaidLater(body.method) ? { step: 'redirect', url: basket.url } : next;
}

function bodyFor(form: PaymentForm, browser: Browser, sandbox: Sandbox): requests.Body<typeof requests.payment> {
  const method = form.method ?? '';
  if (method.startsWith(TOKEN_PREFIX)) return tokenPaymentBody(method.slice(TOKEN_PREFIX.length), browser);
  if (method !== 'card') return { method: methodIn(methodsOf(sandbox), method)?.name ?? method };
  const number = (form.number ?? '').replace(/[\s-]/g, '');
  const [month = '', year = ''] = (form.expiry ?? '').split('/').map((part) => part.trim());
  const brand = CARD_BRANDS.find((known) => known === form.brand) ?? brandOf(number);
  if (form.encrypted === '')
    throw drift('Encrypt the card', "the provider's /cse/ script did not load, or gives no cseEncrypt.");
  if (form.encrypted) {
    const details = { browser_information: browser, encrypted_card_details: { data: form.encrypted } };
    return { method: brand, card_details: details };
  }
  const card = {
    brand,
    number,
    expiry: { month: month.padStart(2, '0'), year: year.slice(-2) },
    securityCode: form.code,
    holder: form.holder?.slice(0, 35).toWellFormed(),
  };
  return cardPaymentBody(card, sandbox, browser);
}
