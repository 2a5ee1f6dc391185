import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import { Refusal } from './refusal';

const MAX_BYTES = 1_000_000;

/** Reads a request's body, and stops at the limit. Hono's own limit needs the global Request replaced. */
export async function textOf(c: Context): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  const check = (bytes: number): void => {
    if (bytes > MAX_BYTES) throw new Refusal(413, 'The request body is larger than 1 MB');
  };
  check(Number(c.req.header('content-length')));
  for await (const chunk of (c.env as HttpBindings).incoming.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    check(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

export const formOf = async (c: Context): Promise<URLSearchParams> => new URLSearchParams(await textOf(c));
