import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { createApp } from './app';
import { CardEncryption } from './encryption';
import { Notifier } from './notifier';
import { DEFAULT_OPTIONS, type StandinOptions } from './options';
import { Store } from './store';
import { Timers } from './timers';

export type { StandinOptions };

export interface RunningStandin {
  baseUrl: string;
  merchantKey: string;
  username: string;
  password: string;
  stop(): Promise<void>;
}

/** Serves a fresh stand-in on loopback. This is the only part of it that other code may import. */
export async function launchStandin(given: Partial<StandinOptions> = {}): Promise<RunningStandin> {
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  const options: StandinOptions = { ...DEFAULT_OPTIONS, ...Object.fromEntries(defined) };
  const timers = new Timers();
  const notifier = new Notifier(timers);
  notifier.useUpdateUrl(options.updateUrl);

  const app = createApp({
    options,
    timers,
    notifier,
    store: new Store(options.capacity),
    encryption: new CardEncryption(),
  });
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  // Longer than any client keeps an idle connection, so that a POST never meets one that is closing.
  server.keepAliveTimeout = 600_000;
  await once(server.listen(options.port, '127.0.0.1'), 'listening');

  const { merchantKey, username, password } = options;
  return {
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    merchantKey,
    username,
    password,
    async stop() {
      timers.stop();
      notifier.stop();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
