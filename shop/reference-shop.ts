import type { Locator, Page } from '@playwright/test';
import type { Money } from '../helpers/basics/money';
import { methodsOf } from '../helpers/provider/account-methods';
import type { ProviderClient } from '../helpers/provider/client';
import type { Connection } from '../helpers/provider/connection';
import type { AnyCheckout, AnyShop, BackOffice, Outcome, ShopOrder } from '../helpers/purchase/shop';
import { brandOf, type Card } from '../helpers/settings/cards';
import { cancel, orderOf, refund, ship } from './back-office';
import { ACTION_BUTTONS, type Basket, newBasket, totalOf, updateOrder } from './basket';
import { stateOf } from './books';
import { STATUSES } from './order-page';
import type { ShopServer } from './server';
import { MENU, TOKEN_PREFIX } from './start-payment';

/** The reference shop for one flow, behind the same interface as a user's own. */
export class ReferenceShop implements AnyShop {
  readonly methods: string[];
  readonly paidWhen = 'approved';
  readonly actions = Object.fromEntries(
    Object.entries(ACTION_BUTTONS).map(([action, name]) => [
      action,
      async (page: Page, checkout: AnyCheckout): Promise<void> => {
        await page.goto((await this.basketFor(checkout)).url);
        const button = page.getByRole('button', { name });
        // A paid order has no basket any more, and the coupon is offered once.
        if (await button.isVisible()) await button.click();
      },
    ]),
  );
  readonly backOffice: BackOffice<string> = {
    ship: (_page, checkout) => this.operate(checkout, ship),
    cancel: (_page, checkout) => this.operate(checkout, cancel),
    refund: (_page, checkout, amount) => this.operate(checkout, (basket) => refund(basket, amount)),
  };

  constructor(
    private readonly server: ShopServer,
    private readonly connection: Connection,
    private readonly provider: ProviderClient,
    private readonly onFailure: Basket['onFailure'],
  ) {
    const others = methodsOf(connection.sandbox).filter(({ family }) => family !== 'card');
    this.methods = ['card', ...others.flatMap(({ word }) => word ?? [])];
  }

  async startCheckout(page: Page, checkout: AnyCheckout): Promise<{ pay: Locator; price: Money }> {
    const basket = await this.basketFor(checkout);
    basket.encryptionScriptUrl = checkout.encrypted ? this.connection.encryptionScriptUrl : undefined;
    basket.hasTokens ||= checkout.token !== undefined;

    await page.goto(basket.url);
    await chooseMethod(page, checkout);
    return { pay: page.getByRole('button', { name: /^Pay / }), price: totalOf(basket) };
  }

  orderKey(_page: Page, { reference }: AnyCheckout): string {
    return this.server.baskets.get(reference)?.orders.at(-1)?.key ?? '';
  }

  outcome(page: Page): Record<Outcome | 'refused', Locator> {
    const heading = (status: keyof typeof STATUSES): Locator =>
      page.getByRole('heading', { name: STATUSES[status].heading });
    return {
      paid: heading('paid'),
      canceled: heading('canceled').or(heading('closed')),
      pending: heading('pending'),
      refused: heading('closed').or(heading('refunded')).or(heading('disputed')),
    };
  }

  async orders({ reference }: AnyCheckout): Promise<ShopOrder[]> {
    const basket = this.server.baskets.get(reference);
    return basket ? [orderOf(basket)] : [];
  }

  /** Runs the shop's one job, which catches up with the provider. An unpaid order stays open for as long as it can be paid. */
  async passTime({ reference }: AnyCheckout): Promise<void> {
    const basket = this.server.baskets.get(reference);
    if (basket) await stateOf(basket);
  }

  private async operate({ reference }: AnyCheckout, operation: (basket: Basket) => Promise<boolean>): Promise<boolean> {
    const basket = this.server.baskets.get(reference);
    return basket !== undefined && operation(basket);
  }

  private async basketFor(checkout: AnyCheckout): Promise<Basket> {
    const { server, provider, onFailure } = this;
    const { reference } = checkout;
    const url = `${server.origin}/orders/${reference}`;
    const capturesByHand = this.connection.sandbox.account.capture === 'none';
    const basket = server.baskets.get(reference) ?? newBasket({ checkout, url, provider, onFailure, capturesByHand });
    basket.checkout = checkout;
    server.baskets.set(reference, basket);
    await updateOrder(basket);
    return basket;
  }
}

function chooseMethod(page: Page, { menu, card, method, token }: AnyCheckout): Promise<void> {
  if (menu) return page.locator(`[value=${MENU}]`).check();
  if (card) return fillInCard(page, card);
  if (method === 'ideal-token')
    return page.locator(`[value=${JSON.stringify(TOKEN_PREFIX + token?.token_key)}]`).check();
  return page.locator(`[name=method][value=${JSON.stringify(method)}]`).check();
}

async function fillInCard(page: Page, { number, expiry, securityCode, brand }: Card): Promise<void> {
  await page.getByLabel('Card number').fill(number);
  await page.getByLabel('Expiry').fill(`${expiry.month}/${expiry.year}`);
  await page.getByLabel('Security code').fill(securityCode);
  if (brand !== brandOf(number)) await page.getByLabel('Card type').selectOption(brand);
}
