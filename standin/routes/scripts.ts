import { Hono } from 'hono';
import { HttpError } from '../errors';
import type { StandinState } from '../state';
import { THREE_DS_SCRIPT } from '../three-ds-script';

const HEADERS = {
  'Content-Type': 'text/javascript; charset=utf-8',
  'Cache-Control': 'no-store',
  'Access-Control-Allow-Origin': '*',
};

/** Serves the scripts that a shop's page loads from the provider. */
export function scriptRoutes({ options, encryption }: StandinState): Hono {
  return new Hono()
    .get('/cse/:account', (c) => {
      if (![options.merchantKey, options.username].includes(c.req.param('account'))) {
        throw new HttpError(404, 'Unknown merchant key');
      }
      return c.body(encryption.script(), 200, HEADERS);
    })
    .get('/ps/script/nca-3ds-web-sdk.js', (c) => c.body(THREE_DS_SCRIPT, 200, HEADERS));
}
