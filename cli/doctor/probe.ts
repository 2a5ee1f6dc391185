import { FlowError } from '../../helpers/basics/errors';
import type { Decision } from '../../helpers/browser/bank-pages';
import { answerAsBank } from '../../helpers/browser/bank-steps/answer';
import { bankStepAfter } from '../../helpers/browser/bank-steps/recognize';
import { methodsOf } from '../../helpers/provider/account-methods';
import { ProviderClient } from '../../helpers/provider/client';
import type { Connection } from '../../helpers/provider/connection';
import type { StartedPayment } from '../../helpers/provider/links';
import { type Order, Payment } from '../../helpers/provider/payment';
import type * as requests from '../../helpers/provider/requests';
import * as samples from '../../helpers/provider/sample-data';
import type { Card } from '../../helpers/settings/cards';
import { methodIn, type PaymentMethod } from '../../helpers/settings/methods';
import type { Settings } from '../../helpers/settings/settings';
import type { DoctorRun } from './doctor-run';
import { mergePatches, type Patch } from './patch';
import { asking, startQuestion } from './questions';

export const OUTCOME_OF = { approve: 'AUTHORIZED', decline: 'CANCELED' } as const;

type OrderFields = Partial<requests.Body<typeof requests.order>> & { subscription?: string };

export interface Started extends StartedPayment {
  payment: Payment;
}

/** A payment did not end as the bank decided. */
export class WrongStateError extends FlowError {
  /** False if the time ran out first, which shows nothing about how the payment ends. */
  readonly isSettled: boolean;

  constructor(id: string, state: string, wanted: string) {
    const operation = 'Settle the payment';
    super('contract drift', `${operation}: ${id} is ${state}, not ${wanted}.`, {
      operation,
      code: 'wrong-final-state',
    });
    this.isSettled = Object.values<string>(OUTCOME_OF).includes(state);
  }
}

/** Makes payments as the flows would, with the corrections learned so far and the `overrides` that are being tried. */
export class Probe {
  constructor(
    readonly doctor: DoctorRun,
    readonly overrides: Patch = {},
  ) {}

  withOverrides(patch: Patch): Probe {
    return new Probe(this.doctor, mergePatches(this.overrides, patch));
  }

  get settings(): Settings {
    return this.doctor.draft.settingsWith(this.overrides);
  }

  get connection(): Connection {
    return this.doctor.connection.with({ sandbox: this.settings.sandbox });
  }

  get provider(): ProviderClient {
    return new ProviderClient(this.connection);
  }

  method(name: string): PaymentMethod | undefined {
    return methodIn(methodsOf(this.settings.sandbox), name);
  }

  isOffered(name: string): boolean {
    return !this.doctor.facts.unavailableMethods.has(name);
  }

  /** Returns the first of these cards that flows would use on this account. */
  card(...names: Card['name'][]): Card | undefined {
    return names.map((name) => this.settings.sandbox.cards[name]).find((card) => card && this.isOffered(card.brand));
  }

  async customerFor(name: string): Promise<{ shopperKey: string; addressKey: string }> {
    const created = await this.provider.createShopper(samples.shopperBody(samples.samplePersonFor(this.method(name))));
    return { shopperKey: created.shopper_key, addressKey: created.address_key };
  }

  /** Creates an order for which the method is offered. */
  async orderFor(name: string, { subscription, ...fields }: OrderFields = {}): Promise<Order & { url?: string }> {
    const { provider, settings, doctor } = this;
    const method = this.method(name);
    const { country } = samples.samplePersonFor(method).address;
    const addressKey = method?.needsItems ? (await this.customerFor(name)).addressKey : fields.billing_address_key;
    const body = samples.orderBody({
      description: 'Doctor check',
      currency: method?.currency ?? samples.SAMPLE_ORDER.currency,
      ...(addressKey ? { billing_address_key: addressKey } : { country }),
      return_urls: doctor.browser?.returnUrls,
      ...fields,
    });
    const extra = name === 'POINT_OF_SALE' ? settings.sandbox.requests.pointOfSaleOrder : undefined;
    const creating = provider.createOrder(body, { subscription, extra });
    const { order_key: key, url } = await (extra ? asking(startQuestion(name), creating) : creating);
    if (method?.needsItems) await provider.addItems(key, samples.itemsBody(body));
    return { key, url, amount: body.amount, currency: body.currency };
  }

  async start(how: string | Card, order?: Order): Promise<Started> {
    const body = typeof how === 'string' ? { method: how } : samples.cardPaymentBody(how, this.settings.sandbox);
    const payable = order ?? (await this.orderFor(body.method));
    return this.track(payable, () => {
      const starting = this.provider.startPayment(payable.key, body);
      return typeof how === 'string' ? asking(startQuestion(how), starting) : starting;
    });
  }

  async track(order: Order, start: () => Promise<StartedPayment>): Promise<Started> {
    this.doctor.countPayment();
    const started = await start();
    const step = bankStepAfter(started.next, this.settings.sandbox);
    return { ...started, payment: new Payment(this.provider, started.id, order, step) };
  }

  /** Answers as the bank, without a browser. Throws unless the payment then settles accordingly. */
  async answerAndSettle(payment: Payment, decision: Decision = 'approve'): Promise<Payment> {
    const { provider, settings, doctor } = this;
    const { simulator } = provider;
    const hasBank = payment.bankStep.kind !== 'none';
    const returnToProvider = hasBank && (await answerAsBank(payment, { decision, simulator, settings }));
    if (returnToProvider) await simulator.returnFromBank(returnToProvider);
    const answeredAt = Date.now();
    const state = await this.finalState(payment, settings.timeouts.paymentMs);
    if (state !== OUTCOME_OF[decision]) throw new WrongStateError(payment.id, state, OUTCOME_OF[decision]);
    doctor.facts.hasSettled = true;
    if (hasBank) doctor.recordSettling(Date.now() - answeredAt);
    return payment;
  }

  async collect(how: string | Card, order?: Order): Promise<Payment> {
    return this.answerAndSettle((await this.start(how, order)).payment);
  }

  /** Waits for a payment to settle, and returns its state, also if the time runs out. */
  async finalState(payment: Payment, timeoutMs: number): Promise<string> {
    await payment.waitUntilFinal(timeoutMs);
    return (await payment.read()).payment.authorization.state;
  }
}
