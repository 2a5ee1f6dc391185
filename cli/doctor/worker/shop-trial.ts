import type { Browser } from '@playwright/test';
import { checkSettled } from '../../../fixtures/actors/checks/settlement';
import { methodsIn, type PlainCheckout, withPlainCheckout } from '../../../fixtures/actors/plain-checkout';
import { Shopper } from '../../../fixtures/actors/shopper';
import type { Flow } from '../../../fixtures/flow';
import { InconclusiveError, NotRunError } from '../../../fixtures/flow/nested-flow';
import { checkShown, firstShown, RELOAD_AFTER_MS, waitForAny } from '../../../fixtures/matchers/shown-outcome';
import { NotificationForwarder } from '../../../fixtures/rules/notification-forwarder';
import { Recorder } from '../../../fixtures/rules/recorder';
import { detailOf } from '../../../helpers/basics/errors';
import { formatMoney } from '../../../helpers/basics/money';
import { poll } from '../../../helpers/basics/poll';
import type { Payment } from '../../../helpers/provider/payment';
import type { AnyShop, Outcome } from '../../../helpers/purchase/shop';
import { type Finding, inconclusive, miss, notTried, ok } from '../finding';

const CONCURRENCY = 4;
/** Methods whose bank step depends on no guess come first. */
const PREFERRED_METHODS = ['kbc', 'cbc', 'card', 'ideal'];
const MEMBER_LABELS = { startCheckout: 'startCheckout', pay: 'startCheckout, its pay', orderKey: 'orderKey' };

function findingFor(subject: string, error: unknown): Finding {
  if (error instanceof InconclusiveError) return inconclusive(`${subject}: ${error.detail}`);
  if (error instanceof NotRunError) return notTried(`${subject}: not tried. ${error.detail}`);
  return miss(`${subject}: ${detailOf(error)}`);
}

/** Uses each member of an adapter separately, so that a failure names the member at fault. */
export class ShopTrial {
  constructor(
    private readonly flow: Flow,
    private readonly browser: Browser,
    private readonly shop: AnyShop,
    private readonly report: (finding: Finding) => void,
  ) {}

  async run(): Promise<void> {
    const working = await this.checkMethods();
    const method = PREFERRED_METHODS.find((word) => working.includes(word)) ?? working[0];
    if (!method) return this.report(inconclusive('The other members were not tried, as no method leads to a payment.'));
    await this.checkPayment('paid', method);
    await this.checkPayment('canceled', method);
    for (const [name, act] of Object.entries(this.shop.actions ?? {})) {
      await this.checkMember(`actions.${name}`, 'it runs', () =>
        withPlainCheckout(this.flow, this.browser, async ({ storefront, shopper }) => {
          const card = method === 'card' ? this.flow.settings.sandbox.cards.threeDs2 : undefined;
          const checkout = await Shopper.checkoutsOf(shopper).next({ method, card }, {});
          await storefront.inShop('start the checkout', () => this.shop.startCheckout(storefront.page, checkout));
          const page = await storefront.newTab();
          await storefront.inShop('run the action', () => act(page, checkout));
        }),
      );
    }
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
  private checkPayment(outcome: 'paid' | 'canceled', method: string): Promise<void> {
    return withPlainCheckout(this.flow, this.browser, async (checkout) => {
      const { flow, storefront, bank, pay } = checkout;
      let payment: Payment;
      try {
        payment = await pay(method);
        await (outcome === 'paid' ? bank.approves(payment) : bank.declines(payment));
        await checkSettled(flow, payment, outcome === 'paid' ? 'AUTHORIZED' : 'CANCELED');
      } catch (error) {
        return this.report(findingFor(`No payment with ${method} could be ${outcome}`, error));
      }
      if (storefront.purchase) await new NotificationForwarder(flow).notify(storefront.purchase);
      const isSeen = await this.checkMember(`outcome.${outcome}`, `it is shown after a ${outcome} payment`, () =>
        this.checkOutcomeLocator(checkout, outcome),
      );
      // A locator that also matches after a refusal would make every flow pass.
      if (isSeen && outcome === 'canceled' && (await firstShown(storefront, ['paid'])))
        this.report(miss('outcome.paid: it matches after a canceled payment too. Make it match only what says paid.'));
      if (this.shop.books)
        await this.checkMember('books', `they follow a ${outcome} payment`, () =>
          this.checkBooks(checkout, payment, outcome),
        );
      if (!this.shop.openOrder || !isSeen || outcome !== 'paid') return;
      await this.checkMember('openOrder', 'it shows the paid order', async () => {
        await storefront.openOrder();
        await checkShown(flow, storefront, 'paid');
      });
    });
  }

  private async checkOutcomeLocator({ flow, storefront }: PlainCheckout, outcome: Outcome): Promise<void> {
    await checkShown(flow, storefront, outcome).catch(async (error: unknown) => {
      // checkShown gives up as soon as it sees `paid`, which a locator that is too broad always matches.
      if (outcome === 'paid' || !(await waitForAny(flow, storefront, [outcome], RELOAD_AFTER_MS))) throw error;
    });
  }

  private async checkBooks({ flow, storefront }: PlainCheckout, { order }: Payment, outcome: Outcome): Promise<void> {
    if (!storefront.purchase) return;
    const recorder = new Recorder(flow, this.shop, storefront.purchase);
    const {
      orders: [books],
    } = await poll(
      () => recorder.recordBooks('The payment has settled'),
      (entry) => outcome !== 'paid' || entry.orders[0]?.state === 'paid',
      flow.settings.timeouts.pageMs,
    );
    if ((books?.state === 'paid') !== (outcome === 'paid'))
      throw new Error(`After a ${outcome} payment they give ${books ? books.state : 'no record'}.`);
    const { amount = order.amount, currency = order.currency } = books ?? {};
    if (outcome !== 'paid' || currency !== order.currency || amount === order.amount) return;
    const given = formatMoney({ amount, currency });
    throw new Error(`They give ${given} for ${formatMoney(order)}. The amount is in minor units.`);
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
