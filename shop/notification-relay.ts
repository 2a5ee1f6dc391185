import { get } from 'node:http';
import { InputError } from '../helpers/basics/errors';
import { listen } from '../helpers/basics/listen';

/**
 * Forwards each notification that arrives through the user's tunnel to every worker's shop, since the sandbox has only
 * one Update URL. Shops subscribe on a second port, which the tunnel does not expose.
 */
export async function startRelay(port: number): Promise<{ url: string; stop(): Promise<void> }> {
  const updateUrls = new Set<string>();
  const tunnelServer = await listen(async (request, response) => {
    const references = [...new URLSearchParams(request.url?.split('?')[1]).values()].slice(0, 10);
    const calls = [...updateUrls].flatMap((updateUrl) =>
      references.map((reference) =>
        call(updateUrl + encodeURIComponent(reference)).catch(() => updateUrls.delete(updateUrl)),
      ),
    );
    await Promise.all(calls);
    response.end('OK');
  }, port).catch(() => {
    throw new InputError(
      `CHECKOUT_UPDATE_PORT ${port} cannot be listened on. Stop what is using it, or choose another port.`,
    );
  });
  const subscriptionServer = await listen((request, response) => {
    updateUrls.add(decodeURIComponent(request.url?.slice(1) ?? ''));
    response.end();
  });
  return {
    url: `http://127.0.0.1:${subscriptionServer.port}/`,
    async stop() {
      await Promise.all([tunnelServer.stop(), subscriptionServer.stop()]);
    },
  };
}

export const subscribe = (relayUrl: string, updateUrl: string): Promise<void> =>
  call(relayUrl + encodeURIComponent(updateUrl));

function call(url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    get(url, { agent: false }, (response) => response.resume().on('end', resolve)).on('error', reject);
  });
}
