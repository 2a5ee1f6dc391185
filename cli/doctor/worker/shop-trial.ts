import type { Browser } from '@playwright/test';
import { methodsIn, type PlainCheckout, withPlainCheckout } from '../../../fixtures/actors/plain-checkout';
import { booksMemberOf } from '../../../fixtures/actors/read-books';
import { Shopper } from '../../../fixtures/actors/shopper';
import type { Flow } from '../../../fixtures/flow';
import { NotRunError } from '../../../fixtures/flow/nested-flow';
import { checkShown, RELOAD_AFTER_MS, waitForAny } from '../../../fixtures/matchers/shown-outcome';
import { detailOf } from '../../../helpers/basics/errors';
import type { Payment } from '../../../helpers/provider/payment';
import type { AnyShop } from '../../../helpers/purchase/shop';
import { isPaidLater } from '../../../helpers/settings/methods';
import { type Finding, inconclusive, miss, notTried, ok } from '../finding';
import { checkBackOffice } from './back-office';
import { checkLatestOrder } from './latest-order';
import { missingFieldsIn, problemWith } from './order-fields';
import { checkPaidWhen } from './paid-when';
import { hasPaidOrder, type TestPurchase } from './test-purchase';
import { findingFor, type Trial, withPurchase } from './trial';

const CONCURRENCY = 4;
/** Methods whose bank step depends on no guess come first. */
const PREFERRED_METHODS = ['kbc', 'cbc', 'card', 'ideal'];
const MEMBER_LABELS = { startCheckout: 'startCheckout', pay: "startCheckout's pay button", orderKey: 'orderKey' };

const TRIED_WAIT_MS = 60_000;

/** Uses each member of an adapter separately, so that a failure names the member at fault. */
export class ShopTrial {
  /** The purchase that was paid, and how long its orders took to say so, if they did. */
  private paid?: { purchase: TestPurchase; bookingMs: number };

  constructor(
    private readonly flow: Flow,
    private readonly browser: Browser,
    private readonly shop: AnyShop,
    private readonly report: (finding: Finding) => void,
  ) {}

  async run(): Promise<void> {
    const working = await this.checkMethods();
    if (working.length === 0)
      return this.report(inconclusive('The other members were not tried, as no method leads to a payment.'));
    const method =
      PREFERRED_METHODS.find((word) => working.includes(word)) ?? working.find((word) => !isPaidLater(word));
    if (!method)
      return this.report(
        notTried('The other members were not tried, as a transfer or debit cannot be approved or declined.'),
      );
    const { flow, browser, shop, report } = this;
    const trial: Trial = { flow, browser, shop, report, method, methods: working };
    await this.checkPayment('paid', trial);
    await this.checkPayment('canceled', trial);
    const actions = await this.checkActions(method);
    trial.bookingMs = this.paid?.bookingMs;
    if (this.paid) await checkLatestOrder(trial, actions);
    await checkPaidWhen(trial);
    await checkBackOffice(trial);
  }

  /** Returns the actions that run. */
  private async checkActions(method: string): Promise<string[]> {
    const working: string[] = [];
    for (const [name, act] of Object.entries(this.shop.actions ?? {})) {
      const runs = await this.checkMember(`actions.${name}`, 'it runs', () =>
        withPlainCheckout(this.flow, this.browser, async ({ storefront, shopper }) => {
          const card = method === 'card' ? this.flow.settings.sandbox.cards.threeDs2 : undefined;
          const checkout = await Shopper.checkoutsOf(shopper).next({ method, card }, {});
          await storefront.inShop('start the checkout', () => this.shop.startCheckout(storefront.page, checkout));
          const page = await storefront.newTab();
          await storefront.inShop('run the action', () => act(page, checkout));
        }),
      );
      if (runs) working.push(name);
    }
    return working;
  }

  /** Returns the methods that lead to a payment. Methods that fail in the same way are reported together. */
  private async checkMethods(): Promise<string[]> {
    const failures = new Map<string, { finding: (methods: string) => Finding; methods: string[] }>();
    const working: string[] = [];
    const tryMethod = async (method: string, { pay, storefront }: PlainCheckout): Promise<void> => {
      try {
        await pay(method);
        working.push(method);
      } catch (error) {
        const member = storefront.failedMember ? MEMBER_LABELS[storefront.failedMember] : 'The checkout';
        const finding = (methods: string): Finding =>
          findingFor(error instanceof NotRunError ? methods : `${member}, with ${methods}`, error);
        const key = member + detailOf(error).split('\n')[0];
        failures.set(key, { finding, methods: [...(failures.get(key)?.methods ?? []), method].sort() });
      }
    };
    const methods = methodsIn(this.shop);
    const waiting = methods.values();
    const drainQueue = async (): Promise<void> => {
      for (const method of waiting) await withPlainCheckout(this.flow, this.browser, (each) => tryMethod(method, each));
    };
    await Promise.all(Array.from({ length: CONCURRENCY }, drainQueue));
    const members = this.shop.orderKey ? 'startCheckout and orderKey: they lead' : 'startCheckout: it leads';
    const inOrder = methods.filter((method) => working.includes(method));
    if (working.length > 0) this.report(ok(`${members} to a payment with ${inOrder.join(', ')}`));
    for (const { finding, methods: failed } of failures.values()) this.report(finding(failed.join(', ')));
    return inOrder;
  }

  /** Completes one payment, and checks each member that shows its outcome. */
  private checkPayment(outcome: 'paid' | 'canceled', trial: Trial): Promise<void> {
    return withPurchase(trial, async (purchase) => {
      const { storefront, pay } = purchase.actors;
      let payment: Payment;
      try {
        payment = await pay(trial.method);
        await (outcome === 'paid' ? purchase.complete(payment) : purchase.answer(payment, outcome));
      } catch (error) {
        return this.report(findingFor(`No payment with ${trial.method} could be ${outcome}`, error));
      }
      const settledAt = Date.now();
      const isSeen = await this.checkMember(`outcome.${outcome}`, `it is shown after a ${outcome} payment`, () =>
        outcome === 'paid' ? purchase.seePaid() : this.checkCanceledLocator(purchase.actors),
      );
      // A locator that also matches after a refusal would make every flow pass.
      if (isSeen && outcome === 'canceled' && (await storefront.outcomes.first(['paid'])))
        this.report(
          miss('outcome.paid: it matches after a canceled payment too. Make it match only the page of a paid order.'),
        );
      const member = booksMemberOf(this.shop);
      if (member) {
        const check = (): Promise<void> => this.checkOrders(purchase, payment, outcome);
        const isFollowed = await this.checkMember(member, `they are correct after a ${outcome} payment`, check);
        if (isFollowed && outcome === 'paid') this.paid = { purchase, bookingMs: Date.now() - settledAt };
      }
      const { passTime } = this.shop;
      const checkout = storefront.purchase?.checkout;
      if (passTime && checkout && outcome === 'canceled')
        await this.checkMember('passTime', 'it runs', () => passTime(checkout, TRIED_WAIT_MS));
      if (!this.shop.openOrder || !isSeen || outcome !== 'paid') return;
      await this.checkMember('openOrder', 'it shows the paid order', async () => {
        await storefront.openOrder();
        await purchase.seePaid();
      });
    });
  }

  private async checkCanceledLocator({ flow, storefront }: PlainCheckout): Promise<void> {
    await checkShown(flow, storefront, 'canceled').catch(async (error: unknown) => {
      // checkShown gives up as soon as it sees `paid`, which a locator that is too broad always matches.
      if (!(await waitForAny(flow, storefront, ['canceled'], RELOAD_AFTER_MS))) throw error;
    });
  }

  private async checkOrders(purchase: TestPurchase, { order }: Payment, outcome: 'paid' | 'canceled'): Promise<void> {
    const entry = await purchase.readUntil((now) => outcome !== 'paid' || hasPaidOrder(now));
    if (outcome === 'paid' && entry.orders.length > 0 && !hasPaidOrder(entry)) purchase.requireDue(entry);
    const earlier = this.shop.orders && (await this.paid?.purchase.read());
    const shared = entry.orders.find(({ id }) => earlier?.orders.some((other) => other.id === id));
    if (shared) {
      // No further check can rely on them.
      this.paid = undefined;
      throw new Error(
        `The adapter returns order ${shared.id} for two purchases. Return only the orders of checkout.reference.`,
      );
    }
    const problem = problemWith(entry.orders, outcome, order);
    if (problem) throw new Error(problem);
    const missing = earlier && missingFieldsIn([...earlier.orders, ...entry.orders]);
    if (missing) this.report(missing);
  }

  private async checkMember(name: string, successText: string, check: () => Promise<unknown>): Promise<boolean> {
    try {
      await check();
      this.report(ok(`${name}: ${successText}`));
      return true;
    } catch (error) {
      this.report(findingFor(name, error));
      return false;
    }
  }
}
