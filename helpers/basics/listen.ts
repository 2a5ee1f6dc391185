import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Listening {
  port: number;
  stop(): Promise<void>;
}

/** Serves on loopback. Stopping also ends the requests that are still waiting. */
export async function listen(listener: RequestListener, port = 0): Promise<Listening> {
  const server = createServer(listener);
  // Longer than any client keeps an idle connection, so that a POST never meets one that is closing.
  server.keepAliveTimeout = 600_000;
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    async stop() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
