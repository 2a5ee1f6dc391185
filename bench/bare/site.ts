import { ProviderClient } from '../../helpers/provider/client';
import { Connection } from '../../helpers/provider/connection';
import { newReference, orderBody, SAMPLE_PERSON } from '../../helpers/provider/sample-data';
import { listenTo } from '../../helpers/provider/standin-controls';
import { Transport } from '../../helpers/provider/transport';
import type { Checkout } from '../../helpers/purchase/shop';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { newBasket } from '../../shop/basket';
import { startShopServer } from '../../shop/server';
import { launchStandin } from '../../standin';

export interface Site {
  /** Calls the provider. A path without a leading slash is relative to the merchant API. */
  call(path: string, json?: object): Promise<Response>;
  /** Creates an order, and puts it in the shop. */
  order(
    shopper: { shopper_key: string; address_key: string },
    hasTokens?: boolean,
  ): Promise<{ key: string; url: string }>;
  stop(): Promise<void>;
}

/** Starts the stand-in and the reference shop for one worker of the bare spec, as the harness does. */
export async function startSite(): Promise<Site> {
  const sandbox = readSandboxFile(undefined);
  const account = await launchStandin();
  const transport = new Transport({ bypass: '' });
  const connection = new Connection({ account, sandbox, transport, scrub: (text) => text });
  const shop = await startShopServer(sandbox);
  await listenTo(connection, shop.updateUrl);
  const authorization = `Basic ${Buffer.from(`${account.username}:${account.password}`).toString('base64')}`;
  const merchantApi = `/ps/api/public/v1/merchants/${account.merchantKey}/`;
  const call: Site['call'] = (path, json) =>
    fetch(account.baseUrl + (path.startsWith('/') ? path : merchantApi + path), {
      method: json ? 'POST' : 'GET',
      headers: { authorization, 'content-type': 'application/json' },
      body: JSON.stringify(json),
    });

  return {
    call,
    async order({ shopper_key: key, address_key: addressKey }, hasTokens = false) {
      const reference = newReference('order');
      const url = `${shop.origin}/orders/${reference}`;
      const return_urls = { success: url, pending: url, canceled: url, error: url };
      const body = orderBody({ order_reference: reference, billing_address_key: addressKey, return_urls });
      const { order_key: orderKey } = await (await call('orders', body)).json();
      const shopper = { ...SAMPLE_PERSON, key, addressKey };
      const checkout: Checkout = { ...body, method: 'card', reference, attempt: 1, shopper };
      const provider = new ProviderClient(connection);
      const orders = [{ key: orderKey, reference, amount: body.amount, currency: body.currency }];
      shop.baskets.set(reference, { ...newBasket({ checkout, url, provider, onFailure() {} }), orders, hasTokens });
      return { key: orderKey, url };
    },
    async stop() {
      shop.baskets.clear();
      await Promise.all([shop.stop(), account.stop(), transport.close()]);
    },
  };
}
