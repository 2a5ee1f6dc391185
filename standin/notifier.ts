import { Agent, get } from 'node:http';
import type { Order } from './model';
import { demand } from './refusal';
import type { Timers } from './timers';

const ATTEMPTS = 10;
const CALL_TIMEOUT_MS = 5000;
const LATE_MS = 1000;

/** Calls the account's Update URL: a GET with the order reference and no status. */
export class Notifier {
  private readonly agent = new Agent({ keepAlive: true, maxSockets: 64 });
  private updateUrl?: string;

  constructor(private readonly timers: Timers) {}

  useUpdateUrl(updateUrl: string | undefined): void {
    demand(
      updateUrl === undefined || (URL.canParse(updateUrl) && isLoopbackHttp(new URL(updateUrl))),
      'The Update URL must be an http URL on loopback, such as http://127.0.0.1:3000/update?order=',
    );
    this.updateUrl = updateUrl;
  }

  /** Resolves after the first call, whatever its answer. Further attempts follow in the background. */
  async notify(order: Order): Promise<void> {
    const { notifications, notificationDelayMs = LATE_MS } = order.faults;
    if (this.updateUrl === undefined || notifications === 'never') return;
    const target = this.updateUrl + encodeURIComponent(order.reference.toWellFormed());
    if (!URL.canParse(target) || !isLoopbackHttp(new URL(target))) return;
    if (notifications === 'late') await this.timers.elapse(notificationDelayMs);
    if (notifications === 'held') await new Promise<void>((release) => order.held.push(release));
    await this.deliver(new URL(target), 1);
    if (notifications === 'twice') await this.deliver(new URL(target), 1);
  }

  stop(): void {
    this.agent.destroy();
  }

  private async deliver(url: URL, attempt: number): Promise<void> {
    if ((await this.call(url)) === 200 || attempt === ATTEMPTS) return;
    this.timers.after(Math.min(50 * 2 ** attempt, 5000), () => void this.deliver(url, attempt + 1));
  }

  private call(url: URL): Promise<number | undefined> {
    // Node does not resolve *.localhost.
    const hostname = url.hostname.endsWith('.localhost') ? { hostname: '127.0.0.1' } : {};
    return new Promise((resolve) => {
      const options = { ...hostname, agent: this.agent, headers: { host: url.host }, timeout: CALL_TIMEOUT_MS };
      const request = get(url, options, (response) => resolve(response.resume().statusCode));
      request.on('timeout', () => request.destroy()).on('error', () => resolve(undefined));
    });
  }
}

function isLoopbackHttp({ protocol, hostname }: URL): boolean {
  return protocol === 'http:' && /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostname);
}
