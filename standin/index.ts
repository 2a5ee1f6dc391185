import { randomBytes, randomUUID } from 'node:crypto';
import { getRequestListener } from '@hono/node-server';
import { createApp } from './app';
import { startSweep } from './clock';
import { CardEncryption } from './encryption';
import { checkProfiles } from './methods';
import { Notifier } from './notifier';
import { checkChargebackShape, DEFAULT_OPTIONS, isExposed, type StandinOptions } from './options';
import { serve } from './serve';
import { ShopCalls } from './shop-calls';
import { Store } from './store';

export type { StandinOptions };

export interface RunningStandin {
  baseUrl: string;
  merchantKey: string;
  username: string;
  password: string;
  stop(): Promise<void>;
}

/** Starts a stand-in with no data. Code outside this folder may import only this module. */
export async function launchStandin(given: Partial<StandinOptions> = {}): Promise<RunningStandin> {
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  const secret = isExposed(given) && { merchantKey: randomUUID(), password: randomBytes(18).toString('hex') };
  const options: StandinOptions = { ...DEFAULT_OPTIONS, ...secret, ...Object.fromEntries(defined) };
  checkProfiles(options.profiles);
  checkChargebackShape(options);
  const notifier = new Notifier();
  notifier.setUpdateUrl(options.updateUrl);

  const store = new Store(options.capacity);
  const standin = { options, notifier, store, shopCalls: new ShopCalls(), encryption: new CardEncryption() };
  const listener = getRequestListener(createApp(standin).fetch, { overrideGlobalObjects: false });
  const server = await serve(listener, options.port, options.host);
  const sweep = startSweep(standin);

  const { merchantKey, username, password } = options;
  return {
    baseUrl: `http://127.0.0.1:${server.port}`,
    merchantKey,
    username,
    password,
    async stop() {
      sweep.stop();
      notifier.stop();
      await server.stop();
    },
  };
}
