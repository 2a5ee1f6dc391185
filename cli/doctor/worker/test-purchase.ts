import { checkSettled } from '../../../fixtures/actors/checks/settlement';
import type { PlainCheckout } from '../../../fixtures/actors/plain-checkout';
import type { Purchase } from '../../../fixtures/actors/purchase';
import { NotRunError } from '../../../fixtures/flow/nested-flow';
import { checkShown } from '../../../fixtures/matchers/shown-outcome';
import { NotificationForwarder } from '../../../fixtures/rules/notification-forwarder';
import { Recorder } from '../../../fixtures/rules/recorder';
import { poll } from '../../../helpers/basics/poll';
import type { Payment } from '../../../helpers/provider/payment';
import { StandinEvents } from '../../../helpers/provider/standin-events';
import { awaitedBy, NOT_YET } from '../../../helpers/purchase/due';
import type { Entry } from '../../../helpers/purchase/history';
import { isPaid } from '../../../helpers/purchase/orders';

export const hasPaidOrder = ({ orders }: Entry): boolean => orders.some(isPaid);

/** A purchase that the doctor makes in the user's shop. No rule is applied to it. */
export class TestPurchase {
  /** Absent without the stand-in's controls. */
  readonly standin?: StandinEvents;
  private readonly forwarder: NotificationForwarder;

  constructor(readonly actors: PlainCheckout) {
    const { flow } = actors;
    this.standin = flow.worker.standin?.hasControls ? new StandinEvents(flow.connection) : undefined;
    this.forwarder = new NotificationForwarder(flow);
  }

  /** Exists once a checkout has been shown. */
  get purchase(): Purchase {
    return this.actors.storefront.purchase as Purchase;
  }

  /** Has the bank answer, waits until the payment has settled, and sees that the shop is notified. */
  async answer(payment: Payment, outcome: 'paid' | 'canceled'): Promise<void> {
    const { flow, bank } = this.actors;
    await (outcome === 'paid' ? bank.approves(payment) : bank.declines(payment));
    await checkSettled(flow, payment, outcome === 'paid' ? 'AUTHORIZED' : 'CANCELED');
    await this.forwarder.notify(this.purchase);
  }

  /** Approves a payment. The stand-in then goes on at once to all that a shop may wait for. */
  async complete(payment: Payment): Promise<void> {
    await this.answer(payment, 'paid');
    await this.standin?.runCaptures(payment.order.key);
  }

  /** Reads the shop's orders and the provider's payments. */
  async read(): Promise<Entry> {
    const { flow, storefront } = this.actors;
    await this.forwarder.notify(this.purchase);
    return new Recorder(flow, storefront.shop, this.purchase).record('The doctor looks');
  }

  /** Reads until `isDone` or the time is up, as a shop may work from a queue. */
  readUntil(isDone: (entry: Entry) => boolean, timeoutMs = this.actors.flow.settings.timeouts.pageMs): Promise<Entry> {
    return poll(() => this.read(), isDone, timeoutMs);
  }

  /** Ends a check as not tried, if the provider has not got to what the shop may wait for. */
  requireDue({ payments }: Entry): void {
    const { paidWhen } = this.actors.storefront.shop;
    const awaited = awaitedBy(paidWhen, payments);
    const why = paidWhen ? 'which the shop waits for' : 'which a shop may wait for. If yours does not, give paidWhen';
    if (awaited) throw new NotRunError(`The provider ${NOT_YET[awaited]}, ${why}.`);
  }

  /** Checks that the shop shows paid. Unlike a flow, it does not go on without that where the shop has to wait. */
  async seePaid(timeout?: number): Promise<void> {
    const { flow, storefront } = this.actors;
    await checkShown(flow, storefront, 'paid', { timeout });
    if (flow.marked('notChecked').length > 0) this.requireDue(await this.read());
  }

  /** Does one of the shop's actions in a new tab. */
  async act(name: string): Promise<void> {
    const { storefront } = this.actors;
    const page = await storefront.newTab();
    await storefront.inShop('run the action', async () =>
      storefront.shop.actions?.[name]?.(page, this.purchase.checkout),
    );
    this.purchase.dispatch({ type: 'shopped' });
  }
}
