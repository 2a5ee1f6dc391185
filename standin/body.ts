import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import { HttpError } from './errors';
import { parse, type Validator } from './validation';

const MAX_BYTES = 1_000_000;

/** Reads a request's body, and stops at the limit. Hono's own limit needs the global Request replaced. */
async function readText(c: Context): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  const check = (bytes: number): void => {
    if (bytes > MAX_BYTES) throw new HttpError(413, 'The request body is larger than 1 MB');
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
export async function readJson<T>(c: Context, body: Validator<T>): Promise<T> {
  const text = await readText(c);
  let json: unknown;
  try {
    json = JSON.parse(text || '{}');
  } catch {
    throw new HttpError(400, 'The request body is not valid JSON');
  }
  return parse(body, json);
}
