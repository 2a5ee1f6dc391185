import { Hono } from 'hono';
import { Refusal } from '../refusal';
import { THREE_DS_SCRIPT } from '../three-ds-script';
import type { World } from '../world';

const HEADERS = {
  'Content-Type': 'text/javascript; charset=utf-8',
  'Cache-Control': 'no-store',
  'Access-Control-Allow-Origin': '*',
};

/** What a shop's page loads from the provider. */
export function scriptRoutes({ options, encryption }: World): Hono {
  return new Hono()
    .get('/cse/:account', (c) => {
      if (![options.merchantKey, options.username].includes(c.req.param('account'))) {
        throw new Refusal(404, 'Unknown merchant key');
      }
      return c.body(encryption.script(), 200, HEADERS);
    })
    .get('/ps/script/nca-3ds-web-sdk.js', (c) => c.body(THREE_DS_SCRIPT, 200, HEADERS));
}
