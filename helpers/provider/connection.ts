import type { z } from 'zod';
import { FlowError } from '../basics/errors';
import type { Scrub } from '../secrets/scrub';
import { hostOf, hostProblem, linkRefusal } from '../settings/hosts';
import type { Sandbox } from '../settings/sandbox-file';
import type { ProviderAccount } from '../settings/settings';
import { checkRequest, withoutAbsent } from './requests';
import { drift, readResponse } from './responses';
import { type Answer, type Exchange, messagesOf, type Request, type Transport } from './transport';

/** The provider answered 4xx. */
export class ProviderError extends FlowError {
  constructor(
    operation: string,
    readonly status: number,
    readonly messages: string[],
  ) {
    super(
      status === 401 || status === 403 ? 'set-up' : 'contract drift',
      `${operation}: the provider answered ${status}${messages.length > 0 ? `: ${messages.join('; ')}` : '.'}`,
      { operation },
    );
  }
}

interface ConnectionOptions {
  account: ProviderAccount;
  sandbox: Sandbox;
  transport: Transport;
  scrub: Scrub;
  record?: (exchange: Exchange) => void;
  /** Wraps each call, to make it a step of the flow. */
  around?: (purpose: string, call: () => Promise<Answer>) => Promise<Answer>;
  /** Sends bodies as given, to test what the provider refuses. */
  unchecked?: boolean;
  /** Sends no Authorization header. */
  anonymous?: boolean;
  /** Tells the stand-in that the requests are the harness's own, and not a shop's. */
  isHarness?: boolean;
}

export interface Call extends Pick<Request, 'purpose' | 'method' | 'repeatable' | 'signal'> {
  /** Relative to the base URL if it starts with a slash, and otherwise to the merchant's path. */
  path: string;
  json?: unknown;
  schema?: z.ZodType;
  /** Further fields from the sandbox file. They are not checked, as we have no schema for them. */
  extra?: Record<string, unknown>;
  /** Statuses besides 2xx that are an answer, not an error. */
  also?: number[];
}

/** Sends one account's requests: builds their URLs, adds the credentials, and checks bodies and responses. */
export class Connection {
  // Private at run time too, so that printing a fixture cannot show the password.
  readonly #options: ConnectionOptions;

  constructor(options: ConnectionOptions) {
    this.#options = options;
  }

  get sandbox(): Sandbox {
    return this.#options.sandbox;
  }

  get baseUrl(): string {
    return this.#options.account.baseUrl;
  }

  /** The URL of the script that defines `cseEncrypt`. */
  get encryptionScriptUrl(): string {
    return `${this.baseUrl}/cse/${this.#options.account.merchantKey}`;
  }

  with(changes: Partial<ConnectionOptions>): Connection {
    return new Connection({ ...this.#options, ...changes });
  }

  withMerchantKey(merchantKey: string): Connection {
    return this.with({ account: { ...this.#options.account, merchantKey } });
  }

  async send({ path, json, schema, extra, also = [], ...call }: Call): Promise<Answer> {
    const { account, anonymous, isHarness } = this.#options;
    const fullPath = path.startsWith('/') ? path : `/ps/api/public/v1/merchants/${account.merchantKey}/${path}`;
    const isSigned =
      fullPath.includes('/api/public/') ||
      fullPath.startsWith('/_standin/') ||
      (fullPath.startsWith('/ps_sim/') && this.sandbox.wire.simulatorCredentials);
    const headers: Record<string, string> = {};
    if (isSigned && !anonymous)
      headers.authorization = `Basic ${Buffer.from(`${account.username}:${account.password}`).toString('base64')}`;
    if (isHarness) headers['checkout-harness'] = 'true';
    if (json !== undefined) headers['content-type'] = 'application/json';

    const checked = schema ? this.check(call.purpose, schema, json) : json;
    const body = JSON.stringify(extra ? { ...(checked as object), ...(withoutAbsent(extra) as object) } : checked);
    const repeatable = call.repeatable ?? call.method !== 'POST';
    const answer = await this.exchange({ ...call, url: account.baseUrl + fullPath, headers, body, repeatable });
    if (answer.status < 300 || also.includes(answer.status)) return answer;
    throw this.refusal(call.purpose, answer);
  }

  /** Sends a POST whose answer has nothing to read. */
  async post(purpose: string, path: string, json?: object, schema?: z.ZodType): Promise<void> {
    await this.send({ purpose, method: 'POST', path, json, schema });
  }

  async read<T>(call: Call, shape: z.ZodType<T, unknown>): Promise<T> {
    return readResponse(call.purpose, shape, (await this.send(call)).text);
  }

  /** Calls a URL that the provider handed out, as a browser would: never with credentials. */
  async visit(request: Request): Promise<Answer> {
    this.guard(request.purpose, request.url);
    const answer = await this.exchange(request);
    if (answer.status >= 400) throw this.refusal(request.purpose, answer);
    return answer;
  }

  check(purpose: string, schema: z.ZodType, json: unknown): unknown {
    return this.#options.unchecked ? json : checkRequest(purpose, schema, json);
  }

  /** Explains why a URL that the provider handed out may not be opened. Undefined if it may. */
  refusalOf(url: string): string | undefined {
    return linkRefusal(url, this.sandbox.hosts, this.baseUrl);
  }

  /** Throws if a URL that the provider handed out may not be opened. */
  guard(operation: string, url: string): void {
    const refusal = this.refusalOf(url);
    if (!refusal) return;
    const unknownHost = hostProblem(url, this.sandbox.hosts)?.isUnlisted ? hostOf(new URL(url)) : undefined;
    const fields = { code: 'url-refused', operation, unknownHost } as const;
    throw new FlowError('set-up', `${operation}: the provider returned a URL that ${refusal}`, fields);
  }

  private exchange(request: Request): Promise<Answer> {
    const { transport, record, scrub, around } = this.#options;
    const call = (): Promise<Answer> => transport.send(request, record, scrub);
    return around ? around(request.purpose, call) : call();
  }

  private refusal(purpose: string, answer: Answer): FlowError {
    if (answer.status < 400)
      return drift(purpose, `the provider answered with a redirect (${answer.status}), which is not followed.`);
    return new ProviderError(purpose, answer.status, messagesOf(answer).map(this.#options.scrub));
  }
}

/** The two keys that address a payment. */
export interface PaymentKeys {
  id: string;
  order: { key: string };
}

/** Builds a URL path in which each value is escaped, so that it stays one segment. */
export function route(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  const segments = values.map((value) => {
    if (/^\.{0,2}$/.test(String(value))) throw new FlowError('set-up', `"${value}" cannot be part of a URL path.`);
    return encodeURIComponent(String(value).toWellFormed());
  });
  return String.raw({ raw: parts }, ...segments);
}
