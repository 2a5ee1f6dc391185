import { type Connection, type PaymentKeys, route } from './connection';
import { type Navigation, type NextStep, stepAfterAuthentication } from './links';
import { OPERATIONS } from './operations';
import type { Body } from './requests';
import * as requests from './requests';
import * as responses from './responses';

/** The browser details that are sent when there is no browser. */
const PLAIN_BROWSER = {
  java_enabled: false,
  java_script_enabled: true,
  language: 'en-GB',
  color_depth: 24,
  screen_height: 720,
  screen_width: 1280,
  time_zone_offset: 0,
  challenge_window_size: '05',
};

export type BrowserInfo = Partial<typeof PLAIN_BROWSER>;

/** The sandbox's automation endpoints, and the calls that stand in for a browser. */
export class Simulator {
  constructor(private readonly connection: Connection) {}

  /** Makes one wait-for request. Returns true for 204, and false for 408. */
  async waitFor(paymentId: string, signal?: AbortSignal): Promise<boolean> {
    const purpose = OPERATIONS.waitFor;
    const path = route`/ps_sim/wait-for/payments/${paymentId}`;
    const { status } = await this.connection.send({ purpose, method: 'GET', path, also: [408], signal });
    if (status !== 204 && status !== 408)
      throw responses.drift(purpose, `wait-for answered ${status}, not 204 or 408.`);
    return status === 204;
  }

  /** Generates the bank's 3DS v1 answer. It is addressed by `MD`, not by the payment id. */
  async generatePaRes(md: string, json: Body<typeof requests.paRes>): Promise<string> {
    const purpose = OPERATIONS.generatePaRes;
    const path = route`/ps_sim/3ds/v1/pares-generator/${md}`;
    const call = { purpose, method: 'POST', path, json, schema: requests.paRes, repeatable: true } as const;
    const { text } = await this.connection.send(call);
    if (!text.trim()) throw responses.drift(purpose, 'the response is empty.');
    return text;
  }

  async completeAuthentication(paymentId: string, json: Body<typeof requests.completion> = {}): Promise<void> {
    const path = route`/ps_sim/3ds/v2/complete-authentication/${paymentId}`;
    await this.connection.post(OPERATIONS.completeAuthentication, path, json, requests.completion);
  }

  /** Returns the URL that completes the authorization. */
  async answerKbc(json: Body<typeof requests.kbcAnswer>): Promise<string> {
    const purpose = OPERATIONS.answerKbc;
    const path = '/ps_sim/api/generators/kbc';
    const call = { purpose, method: 'POST', path, json, schema: requests.kbcAnswer } as const;
    const { redirect_url: url } = await this.connection.read(call, responses.kbcAnswer);
    this.connection.guard(purpose, url);
    return url;
  }

  async reconcile({ id, order }: PaymentKeys, account?: { number: string; bic?: string }): Promise<void> {
    const path = '/ps_sim/api/public/reconciliation/payment-paid';
    const json = { order_key: order.key, payment_identifier: id, account };
    await this.connection.post('Reconcile the payment', path, json, requests.reconciliation);
  }

  /** Brings the bank's answer back to the provider without a browser. Returns where the shopper would go next. */
  async returnFromBank({ url, fields }: Navigation): Promise<string> {
    const purpose = 'Return from the bank';
    const form = fields && {
      method: 'POST' as const,
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: new URLSearchParams(fields).toString(),
    };
    const { status, headers } = await this.connection.visit({ purpose, method: 'GET', url, ...form });
    if (headers.location) return String(headers.location);
    const problem = `the provider answered ${status}, not a redirect to the landing page.`;
    throw responses.drift(purpose, problem, 'not-a-redirect');
  }

  /** Makes the authenticate call that a shop's page would. */
  async authenticate({ url, force }: { url: string; force: boolean }, browser: BrowserInfo = {}): Promise<NextStep> {
    const flags = Object.fromEntries(this.connection.sandbox.wire.forceFlags.map((flag) => [flag, force]));
    const { text } = await this.connection.visit({
      purpose: OPERATIONS.authenticate,
      method: 'POST',
      url,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ browser_info: { ...PLAIN_BROWSER, ...browser }, ...flags }),
    });
    return this.stepAfterAuthentication(text);
  }

  /** Reads the answer to an authenticate call, and checks the hosts in it. */
  stepAfterAuthentication(responseText: string): NextStep {
    const response = responses.readResponse(OPERATIONS.authenticate, responses.authentication, responseText);
    return stepAfterAuthentication(response, this.connection);
  }
}
