import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';

const LOCAL = '127.0.0.1';
const INCLUDE_LOCAL = [LOCAL, '0.0.0.0', '::'];

/** Serves on `host`, and always on 127.0.0.1, since that is where the links for the browser lead. */
export async function serve(
  listener: RequestListener,
  port: number,
  host = LOCAL,
): Promise<{ port: number; stop(): Promise<void> }> {
  const servers: Server[] = [];
  const stop = async (): Promise<void> => {
    for (const server of servers) server.close().closeAllConnections();
    await Promise.all(servers.map((server) => once(server, 'close')));
  };
  const { address } = await lookup(host);
  let boundPort = port;
  try {
    for (const each of INCLUDE_LOCAL.includes(address) ? [address] : [LOCAL, address]) {
      const server = createServer(listener);
      // Longer than any client keeps an idle connection, so that a POST never meets one that is closing.
      server.keepAliveTimeout = 600_000;
      await once(server.listen(boundPort, each), 'listening');
      servers.push(server);
      boundPort = (server.address() as AddressInfo).port;
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return { port: boundPort, stop };
}
