import http from 'node:http';
import https from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { ensure } from './errors';
import type { Order } from './model';
import { LIST_LIMIT } from './store';

const MAX_TRIES = 10;
const CALL_TIMEOUT_MS = 5000;
const LATE_MS = 1000;
const MAX_LISTENERS = 500;
const POOL = { keepAlive: true, maxSockets: 64 };

/** Calls the account's Update URL: a GET with the order reference and no status. */
export class Notifier {
  private readonly agents = { plain: new http.Agent(POOL), secure: new https.Agent(POOL) };
  private updateUrl?: string;
  private readonly listeners = new Set<string>();

  setUpdateUrl(updateUrl: string | undefined): void {
    // Without a path, a reference would become part of the host name.
    ensure(
      updateUrl === undefined || (URL.canParse(updateUrl) && /^https?:\/\/[^/?#\\]+[/?][^#]*$/i.test(updateUrl)),
      'The Update URL must be an http or https URL that ends where the order reference goes, such as http://127.0.0.1:3000/update?order=',
    );
    this.updateUrl = updateUrl;
  }

  /** Adds a URL that gets a copy of each notification. It must first answer a call that has no order reference. */
  async addListener(url: string): Promise<void> {
    ensure(this.listeners.size < MAX_LISTENERS, `There are ${MAX_LISTENERS} listeners already`);
    ensure((await this.call(new URL(url))) === 200, 'The listener did not answer 200');
    this.listeners.add(url);
  }

  removeListener(url: string): void {
    this.listeners.delete(url);
  }

  /** Notifies as the order's faults say. Resolves after the first call, and retries in the background. */
  async notify(order: Order): Promise<void> {
    const { notifications, notificationDelayMs = LATE_MS } = order.faults;
    if (notifications === 'never') return;
    if (notifications === 'late') await sleep(notificationDelayMs, undefined, { ref: false });
    if (notifications === 'held') await new Promise<void>((release) => order.held.push(release));
    await this.sendToAll(order);
    if (notifications === 'twice') await this.sendToAll(order);
  }

  notifyInBackground(order: Order): void {
    this.notify(order).catch(console.error);
  }

  /** Calls each URL, ignoring the order's faults. */
  async sendToAll(order: Order): Promise<void> {
    const urls = [...(this.updateUrl ? [this.updateUrl] : []), ...this.listeners];
    await Promise.all(urls.map((url) => this.deliver(url, order, 1)));
  }

  /** Forgets every URL, so that a timer which fires after the stand-in has stopped calls nobody. */
  stop(): void {
    this.updateUrl = undefined;
    this.listeners.clear();
    for (const agent of Object.values(this.agents)) agent.destroy();
  }

  private async deliver(url: string, order: Order, tryNumber: number): Promise<void> {
    if (url !== this.updateUrl && !this.listeners.has(url)) return;
    const result = await this.call(new URL(url + encodeURIComponent(order.reference.toWellFormed())));
    if (url === this.updateUrl)
      order.updateAnswers = [...order.updateAnswers, result ?? 'no answer'].slice(-LIST_LIMIT);
    // A run that was killed cannot remove its listeners.
    if (result === 'ECONNREFUSED') this.listeners.delete(url);
    if (result === 200 || tryNumber === MAX_TRIES) return;
    setTimeout(() => this.deliver(url, order, tryNumber + 1), Math.min(50 * 2 ** tryNumber, 5000)).unref();
  }

  /** Returns the response's status, or the error's code. */
  private call(url: URL): Promise<number | string | undefined> {
    // Node does not resolve *.localhost.
    const hostname = url.hostname.endsWith('.localhost') ? { hostname: '127.0.0.1' } : {};
    const [{ get }, agent] = url.protocol === 'https:' ? [https, this.agents.secure] : [http, this.agents.plain];
    return new Promise((resolve) => {
      const options = { ...hostname, agent, headers: { host: url.host }, timeout: CALL_TIMEOUT_MS };
      const request = get(url, options, (response) => resolve(response.resume().statusCode));
      request.on('timeout', () => request.destroy()).on('error', ({ code }: NodeJS.ErrnoException) => resolve(code));
    });
  }
}
