import { bankStepAfter } from '../bank-steps';
import { FlowError } from '../errors';
import type { ProviderClient } from '../provider/client';
import type { StartedPayment } from '../provider/links';
import { METHODS, methodIn } from '../provider/methods';
import { Payment } from '../provider/payment';
import type * as requests from '../provider/requests';
import { orderBody, SAMPLE_ORDER, samplePersonFor } from '../provider/sample-data';
import type { Settings } from '../settings/settings';
import { type Finding, miss } from './finding';

/** What the doctor's checks work with. */
export class Probe {
  constructor(
    readonly provider: ProviderClient,
    readonly settings: Settings,
  ) {}

  async start(body: requests.Body<typeof requests.payment>): Promise<{ payment: Payment; started: StartedPayment }> {
    const { country } = samplePersonFor(methodIn(METHODS, body.method)).address;
    const { order_key: key } = await this.provider.createOrder(orderBody({ description: 'Doctor check', country }));
    const started = await this.provider.startPayment(key, body);
    const step = bankStepAfter(started.next, this.settings.sandbox);
    return { started, payment: new Payment(this.provider, started.id, { ...SAMPLE_ORDER, key }, step) };
  }

  /** The state that a payment settles in, or has when the time is up. */
  async finalState(payment: Payment): Promise<string> {
    await payment.waitUntilFinal(this.settings.timeouts.pageMs);
    return (await payment.read()).payment.authorization.state;
  }
}

/** A check that fails is a finding too. Where the failure names a host to add, that is its fix. */
export function missFrom(what: string, error: unknown, fix?: object): Finding {
  if (!(error instanceof FlowError)) throw error;
  const host = /\nhosts: \[(.+)\]$/.exec(error.detail)?.[1];
  return host
    ? miss(`${what}: the provider uses ${host}. Add it only if it is a sandbox host.`, { hosts: [host] })
    : miss(`${what}: ${error.detail}`, fix);
}
