import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import { ensure, found, HttpError } from './errors';
import type { Order, Payment } from './model';
import type { StandinState } from './state';
import { parse, type Validator } from './validation';

const MAX_BODY_BYTES = 1_000_000;

export function checkCredentials({ options }: StandinState, c: Context): void {
  const given = /^Basic +(.+)$/i.exec(c.req.header('authorization') ?? '')?.[1] ?? '';
  if (Buffer.from(given, 'base64').toString() !== `${options.username}:${options.password}`) {
    throw new HttpError(401, 'The Authorization header is missing or invalid');
  }
}

/** Checks the credentials, merchant key and content type of a merchant API request. */
export function checkMerchantRequest(standin: StandinState, c: Context): void {
  checkCredentials(standin, c);
  if (c.req.param('merchant') !== standin.options.merchantKey) {
    throw new HttpError(c.req.path.endsWith('/shoppers') ? 404 : 403, 'Unknown merchant key');
  }
  const isJson = /^application\/json\b/i.test(c.req.header('content-type') ?? '');
  ensure(c.req.method !== 'POST' || isJson, 'Content-Type must be application/json');
}

export function orderOf({ store }: StandinState, c: Context): Order {
  return found(store.orders.get(c.req.param('order') ?? ''), 'Order');
}

export function paymentOf(standin: StandinState, c: Context): Payment {
  const payment = standin.store.paymentById(c.req.param('payment') ?? '');
  return found(payment?.order === orderOf(standin, c) && payment, 'Payment');
}

const bodies = new WeakMap<Context, Promise<string>>();

/** Reads a request's body. A middleware may have read it before. */
export function readText(c: Context): Promise<string> {
  const body = bodies.get(c) ?? readLimited(c);
  bodies.set(c, body);
  return body;
}

/** Reads a body of limited size. Hono's `bodyLimit` would need the global `Request` to be replaced. */
async function readLimited(c: Context): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  const check = (bytes: number): void => {
    if (bytes > MAX_BODY_BYTES) throw new HttpError(413, 'The request body is larger than 1 MB');
  };
  check(Number(c.req.header('content-length')));
  for await (const chunk of (c.env as HttpBindings).incoming.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    check(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

export const readForm = async (c: Context): Promise<URLSearchParams> => new URLSearchParams(await readText(c));

/** Reads a JSON body whatever its declared type, as the automation endpoints do. */
export async function readJson<T>(c: Context, validator: Validator<T>): Promise<T> {
  const text = await readText(c);
  let json: unknown;
  try {
    json = JSON.parse(text || '{}');
  } catch {
    throw new HttpError(400, 'The request body is not valid JSON');
  }
  return parse(validator, json);
}
