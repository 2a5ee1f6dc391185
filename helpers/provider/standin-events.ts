import { z } from 'zod';
import { type Connection, type PaymentKeys, route } from './connection';

const notifications = z.object({ answers: z.array(z.union([z.number(), z.string()])) });
const bankError = z.object({ errorUrl: z.string().optional() });
const returnUrls = z.record(z.string(), z.string());

/** The part of the stand-in's control API with which a scenario triggers the provider's events one at a time. */
export class StandinEvents {
  constructor(private readonly connection: Connection) {}

  /** Stops the settlement or the notification from following the bank's answer by itself. */
  async hold({ id }: PaymentKeys, json: { settlement: boolean; notification: boolean }): Promise<void> {
    const path = route`/_standin/payments/${id}/holds`;
    await this.connection.send({ purpose: 'Hold back what follows the answer', method: 'PUT', path, json });
  }

  settle({ id }: PaymentKeys): Promise<void> {
    return this.connection.post('Let the payment settle', route`/_standin/payments/${id}/settle`);
  }

  expirePayment({ id }: PaymentKeys): Promise<void> {
    return this.connection.post('Let the payment expire', route`/_standin/payments/${id}/expire`);
  }

  /** Makes the bank's coming answer a technical failure. Returns the order's error URL, if it has one. */
  async causeBankError({ id }: PaymentKeys): Promise<string | undefined> {
    const path = route`/_standin/payments/${id}/bank-error`;
    const call = { purpose: 'Give the bank a technical error', method: 'POST', path } as const;
    return (await this.connection.read(call, bankError)).errorUrl;
  }

  /** Returns the return URLs that the shop gave with an order, by kind. The provider's API does not show them. */
  returnUrls(key: string): Promise<Record<string, string>> {
    const path = route`/_standin/orders/${key}/return-urls`;
    return this.connection.read({ purpose: "Read the order's return URLs", method: 'GET', path }, returnUrls);
  }

  expireOrder(key: string): Promise<void> {
    return this.connection.post('Let the order expire', route`/_standin/orders/${key}/expire`);
  }

  /**
   * Adds to a payment's holds, at any time. `safe` keeps an order that is not SAFE yet at level FAST. `capture` and
   * `refund` keep the payment's open and future ones from getting further than STARTED. False ends a hold.
   */
  holdAfterSale({ id }: PaymentKeys, json: { safe?: boolean; capture?: boolean; refund?: boolean }): Promise<void> {
    return this.connection.post(
      'Hold back what follows the sale',
      route`/_standin/payments/${id}/after-sale-holds`,
      json,
    );
  }

  // The next four notify the shop if they changed the order, and resolve once it has answered.

  makeSafe({ id }: PaymentKeys): Promise<void> {
    return this.connection.post('Let the order become safe', route`/_standin/payments/${id}/safe`);
  }

  /** Takes back what was captured. Refused with 400 if nothing was, or if it is charged back already. */
  chargeBack({ id }: PaymentKeys): Promise<void> {
    return this.connection.post('Charge the payment back', route`/_standin/payments/${id}/chargeback`);
  }

  /** Moves the open captures or refunds to ERROR, and ends their hold. Refused with 400 if none is open. */
  failTransfer({ id }: PaymentKeys, kind: 'capture' | 'refund'): Promise<void> {
    return this.connection.post(`Let the ${kind} fail`, route`/_standin/payments/${id}/fail-${kind}`);
  }

  /** Brings forward the default captures and a delayed safe, apart from those that are held. No clock moves. */
  runCaptures(key: string): Promise<void> {
    return this.connection.post('Run the default captures', route`/_standin/orders/${key}/run-captures`);
  }

  /** Sends the shop a notification, and resolves once it has answered. */
  notify(key: string): Promise<void> {
    return this.connection.post('Have the shop notified', route`/_standin/orders/${key}/notifications`);
  }

  passTime(key: string, forwardMs: number): Promise<void> {
    return this.connection.post("Move the order's clock", route`/_standin/orders/${key}/clock`, { forwardMs });
  }

  /** Lists the answers of the account's Update URL, oldest first: each a status, or why there was no answer. */
  async updateAnswers(key: string): Promise<(number | string)[]> {
    const path = route`/_standin/orders/${key}/notifications`;
    const call = { purpose: "Read the Update URL's answers", method: 'GET', path } as const;
    return (await this.connection.read(call, notifications)).answers;
  }
}
