import http from 'node:http';
import https from 'node:https';
import type { Order } from './model';
import { demand } from './refusal';
import type { Timers } from './timers';

const ATTEMPTS = 10;
const CALL_TIMEOUT_MS = 5000;
const LATE_MS = 1000;
const POOL = { keepAlive: true, maxSockets: 64 };

/** Calls the account's Update URL: a GET with the order reference and no status. */
export class Notifier {
  private readonly agents = { plain: new http.Agent(POOL), secure: new https.Agent(POOL) };
  private updateUrl?: string;

  constructor(private readonly timers: Timers) {}

  useUpdateUrl(updateUrl: string | undefined): void {
    // Without a path, a reference would become part of the host name.
    demand(
      updateUrl === undefined || (URL.canParse(updateUrl) && /^https?:\/\/[^/?#\\]+[/?][^#]*$/i.test(updateUrl)),
      'The Update URL must be an http or https URL that ends where the order reference goes, such as http://127.0.0.1:3000/update?order=',
    );
    this.updateUrl = updateUrl;
  }

  /** Resolves after the first call, whatever its answer. Further attempts follow in the background. */
  async notify(order: Order): Promise<void> {
    const { notifications, notificationDelayMs = LATE_MS } = order.faults;
    if (this.updateUrl === undefined || notifications === 'never') return;
    const target = new URL(this.updateUrl + encodeURIComponent(order.reference.toWellFormed()));
    if (notifications === 'late') await this.timers.elapse(notificationDelayMs);
    if (notifications === 'held') await new Promise<void>((release) => order.held.push(release));
    await this.deliver(target, 1);
    if (notifications === 'twice') await this.deliver(target, 1);
  }

  stop(): void {
    for (const agent of Object.values(this.agents)) agent.destroy();
  }

  private async deliver(url: URL, attempt: number): Promise<void> {
    if ((await this.call(url)) === 200 || attempt === ATTEMPTS) return;
    this.timers.after(Math.min(50 * 2 ** attempt, 5000), () => void this.deliver(url, attempt + 1));
  }

  private call(url: URL): Promise<number | undefined> {
    // Node does not resolve *.localhost.
    const hostname = url.hostname.endsWith('.localhost') ? { hostname: '127.0.0.1' } : {};
    const [{ get }, agent] = url.protocol === 'https:' ? [https, this.agents.secure] : [http, this.agents.plain];
    return new Promise((resolve) => {
      const options = { ...hostname, agent, headers: { host: url.host }, timeout: CALL_TIMEOUT_MS };
      const request = get(url, options, (response) => resolve(response.resume().statusCode));
      request.on('timeout', () => request.destroy()).on('error', () => resolve(undefined));
    });
  }
}
