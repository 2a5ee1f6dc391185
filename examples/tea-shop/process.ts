import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { ProviderAccount } from 'checkout-harness';

let address = process.env.TEA_SHOP_URL;

/** Builds a URL in the shop, which runs at TEA_SHOP_URL or else where `start` launched it. */
export const url = (route: string): string => address + route;

/** Builds the same URL for Node, which does not resolve names under `localhost`. */
export const backOffice = (route: string): string => url(route).replace('tea.localhost', '127.0.0.1');

/** Starts the shop in a process of its own, which ends with this one. */
export async function launch(
  account: ProviderAccount,
): Promise<{ url: string; updateUrl: string; stop(): Promise<void> }> {
  const env = {
    ...process.env,
    PORT: '0',
    CHECKOUT_BASE_URL: account.baseUrl,
    CHECKOUT_MERCHANT_KEY: account.merchantKey,
    CHECKOUT_USERNAME: account.username,
    CHECKOUT_PASSWORD: account.password,
  };
  const main = path.join(__dirname, 'app', 'main.mjs');
  const child = spawn(process.execPath, [main], { env, stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
  const ended = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout ?? child, 'data'), ended.then(() => [])]);
  if (!line) throw new Error('The tea shop did not start. See what it printed.');
  address = String(line).trim();
  return {
    url: address,
    updateUrl: backOffice('/payment/notification?order_reference='),
    async stop() {
      child.kill();
      await ended;
    },
  };
}

/** Undefined if the shop already runs at TEA_SHOP_URL. */
export const start = address ? undefined : launch;
