import { setTimeout as pause } from 'node:timers/promises';
import { Agent, type Dispatcher, request } from 'undici';
import { FlowError, messageOf } from '../basics/errors';
import type { Scrub } from '../secrets/scrub';
import { isLoopback } from '../settings/hosts';
import type { ProxySettings } from '../settings/proxy';
import { connectFailure, PROXY_LOGIN_FIX } from './connect-failure';
import { proxyAgent } from './proxy-agent';

/** Longer than the 30 s for which wait-for holds a request. */
const REQUEST_TIMEOUT_MS = 40_000;
const BACKOFF_MS = [100, 400, 1200];
const MAX_RETRY_AFTER_MS = 10_000;
const MAX_BODY_BYTES = 10_000_000;

export interface Request {
  /** What the call is for, in business words. */
  purpose: string;
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  url: string;
  headers?: Record<string, string>;
  body?: string;
  /** Whether a second delivery is harmless. Without it, only a request that never left is tried again. */
  repeatable?: boolean;
  signal?: AbortSignal;
}

export interface Answer {
  status: number;
  text: string;
  headers: Dispatcher.ResponseData['headers'];
}

/** One request and its response, without the headers: they hold the credentials. */
export interface Exchange {
  purpose: string;
  method: string;
  url: string;
  requestBody?: string;
  /** The status, or why there was no answer. */
  result: number | string;
  responseBody?: string;
  startedAt: number;
  durationMs: number;
}

/** The provider gave no answer, or 429 or a 5xx. */
export class UnavailableError extends FlowError {
  constructor(
    operation: string,
    readonly problem: string,
    code?: 'not-retried',
  ) {
    const warning = code ? ' The request was not repeated, as it may have been carried out.' : '';
    super('sandbox unavailable', `${operation}: ${problem}${warning}`, { operation, code });
  }
}

/** Returns whether a failure says nothing of how the provider treats a request: an outage, a proxy or a certificate. */
export const isUnanswered = ({ failureClass, code }: FlowError): boolean =>
  failureClass === 'sandbox unavailable' || code === 'proxy-refused' || code === 'untrusted-certificate';

/** HTTP for the provider's API: proxies, timeouts and retries. It follows no redirect. */
export class Transport {
  private readonly direct: Dispatcher;
  private readonly proxied: Dispatcher;

  /** `ignoreHTTPSErrors` is for a staging shop. Never set it for the provider, who is sent the credentials. */
  constructor(proxy: ProxySettings, { ignoreHTTPSErrors = false } = {}) {
    // A short keep-alive, so that a POST does not go out on a connection that the server is closing.
    const limits = { keepAliveTimeout: 2000, keepAliveMaxTimeout: 4000, maxResponseSize: MAX_BODY_BYTES };
    const options = ignoreHTTPSErrors ? { ...limits, connect: { rejectUnauthorized: false } } : limits;
    this.direct = new Agent(options);
    this.proxied = proxy.https ? proxyAgent(proxy, options) : this.direct;
  }

  /** Sends a request, with retries where that is safe. Returns any answer but 407, 429 and 5xx, for which it throws. */
  async send(call: Request, record: (exchange: Exchange) => void = () => {}, scrub: Scrub = String): Promise<Answer> {
    const { purpose, method, url, body: requestBody, signal } = call;
    const { host } = new URL(url);
    const setUpError = (problem: string, code: FlowError['code']): FlowError =>
      new FlowError('set-up', `${purpose}: ${problem}`, { operation: purpose, code });
    for (let retries = 0; ; retries++) {
      const startedAt = Date.now();
      const { answer, error } = await this.sendOnce(call);
      const unsent = connectFailure(error, host);
      const cause = answer ? '' : (unsent?.cause ?? causeOf(error, signal));
      const response = answer ? { result: answer.status, responseBody: answer.text } : { result: cause };
      record({ purpose, method, url, requestBody, ...response, startedAt, durationMs: Date.now() - startedAt });
      if (answer?.status === 407)
        throw setUpError(`A proxy in front of ${host} wants a login (407). ${PROXY_LOGIN_FIX}`, 'proxy-refused');
      if (answer && answer.status < 500 && answer.status !== 429) return answer;
      signal?.throwIfAborted();

      const backoff = BACKOFF_MS[retries];
      const problem = scrub(unsent?.problem ?? problemOf(host, answer ?? cause));
      if (unsent?.isSetUp && (unsent.isLasting || backoff === undefined)) throw setUpError(problem, unsent.code);
      if (!call.repeatable && !unsent) throw new UnavailableError(purpose, problem, 'not-retried');
      if (backoff === undefined) throw new UnavailableError(purpose, `${problem} Tried ${retries + 1} times.`);
      await pause(Math.max(backoff, answer ? retryAfterMs(answer) : 0), undefined, { signal });
    }
  }

  async close(): Promise<void> {
    await Promise.all([...new Set([this.direct, this.proxied])].map((dispatcher) => dispatcher.destroy()));
  }

  private async sendOnce({
    url,
    method,
    headers,
    body,
    signal,
  }: Request): Promise<{ answer?: Answer; error?: unknown }> {
    const target = new URL(url);
    const dispatcher = isLoopback(target) ? this.direct : this.proxied;
    // Only browsers resolve subdomains of localhost.
    const host = target.hostname.endsWith('.localhost') ? { host: target.host } : undefined;
    if (host) target.hostname = '127.0.0.1';
    const options = { method, headers: { ...headers, ...host }, body, signal, dispatcher };
    const timeouts = { headersTimeout: REQUEST_TIMEOUT_MS, bodyTimeout: REQUEST_TIMEOUT_MS };
    try {
      const response = await request(target, { ...options, ...timeouts });
      return { answer: { status: response.statusCode, headers: response.headers, text: await response.body.text() } };
    } catch (error) {
      return { error };
    }
  }
}

function causeOf(error: unknown, signal: AbortSignal | undefined): string {
  if (signal?.aborted) return 'stopped waiting';
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ECONNRESET' || code === 'EPIPE' || code === 'UND_ERR_SOCKET') return 'connection reset';
  if (code === 'UND_ERR_HEADERS_TIMEOUT' || code === 'UND_ERR_BODY_TIMEOUT')
    return `silent for ${REQUEST_TIMEOUT_MS / 1000} s`;
  return messageOf(error);
}

function retryAfterMs({ headers }: Answer): number {
  const value = String(headers['retry-after'] ?? '0');
  const milliseconds = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Math.min(milliseconds || 0, MAX_RETRY_AFTER_MS);
}

/** Extracts the `messages` of an error body, or else the start of its text. */
export function messagesOf({ text }: Answer): string[] {
  try {
    const [, messages] = Object.entries(JSON.parse(text)).find(([key]) => key.toLowerCase() === 'messages') ?? [];
    if (Array.isArray(messages)) return messages.map(String);
  } catch {
    // Gateways answer in HTML.
  }
  const withoutTags = text.slice(0, 5000).replace(/<[^>]*>/g, ' ');
  const plain = withoutTags.replace(/\s+/g, ' ').trim();
  return plain ? [plain.length > 200 ? `${plain.slice(0, 200).replace(/\S*$/, '')}…` : plain] : [];
}

function problemOf(host: string, outcome: Answer | string): string {
  if (typeof outcome === 'string') return `${host} gave no answer (${outcome}).`;
  return `${host} answered ${[outcome.status, ...messagesOf(outcome)].join(': ')}.`;
}
