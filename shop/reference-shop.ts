import type { Locator, Page } from '@playwright/test';
import type { AnyCheckout, AnyShop, Outcome } from '../helpers/browser/shop';
import { methodsOf } from '../helpers/provider/account-methods';
import type { ProviderClient } from '../helpers/provider/client';
import type { Connection } from '../helpers/provider/connection';
import { itemsBody, orderBody } from '../helpers/provider/sample-data';
import { brandOf, type Card } from '../helpers/settings/cards';
import type { Basket } from './basket';
import { HEADINGS } from './order-page';
import type { ShopServer } from './server';
import { MENU, TOKEN_PREFIX } from './start-payment';

/** The reference shop for one flow, behind the same interface as a user's own. */
export class ReferenceShop implements AnyShop {
  readonly methods: string[];

  constructor(
    private readonly server: ShopServer,
    private readonly connection: Connection,
    private readonly provider: ProviderClient,
    private readonly onFailure: Basket['onFailure'],
  ) {
    this.methods = ['card', ...methodsOf(connection.sandbox).flatMap(({ word }) => word ?? [])];
  }

  async startCheckout(page: Page, checkout: AnyCheckout): Promise<{ pay: Locator }> {
    const { method, reference, card, token } = checkout;
    const url = `${this.server.origin}/orders/${reference}`;
    const basket = this.server.baskets.get(reference) ?? (await this.fillBasket(checkout, url));
    basket.checkout = checkout;
    basket.encryptionScriptUrl = checkout.encrypted ? this.connection.encryptionScriptUrl : undefined;
    basket.hasTokens ||= token !== undefined;

    await page.goto(url);
    if (checkout.menu) await page.locator(`[value=${MENU}]`).check();
    else if (card) await fillInCard(page, card);
    else if (method === 'ideal-token')
      await page.locator(`[value=${JSON.stringify(TOKEN_PREFIX + token?.token_key)}]`).check();
    else await page.locator(`[name=method][value=${JSON.stringify(method)}]`).check();
    return { pay: page.getByRole('button', { name: /^Pay / }) };
  }

  orderKey(_page: Page, { reference }: AnyCheckout): string {
    return this.server.baskets.get(reference)?.orderKey ?? '';
  }

  outcome(page: Page): Record<Outcome, Locator> {
    const heading = (outcome: Outcome): Locator => page.getByRole('heading', { name: HEADINGS[outcome] });
    return { paid: heading('paid'), canceled: heading('canceled'), pending: heading('pending') };
  }

  private async fillBasket(checkout: AnyCheckout, url: string): Promise<Basket> {
    const { reference, description, amount, currency, shopper } = checkout;
    const language = /^[a-z]{2}\b/.exec(shopper.locale)?.[0] ?? 'en';
    // Each ends in a query that the shop ignores, since the provider may append to it.
    const back = (outcome: string): string => `${url}?return=${outcome}`;
    const { order_key: orderKey, url: menuUrl } = await this.provider.createOrder(
      orderBody({
        order_reference: reference,
        description,
        amount,
        currency,
        language,
        billing_address_key: shopper.addressKey,
        return_urls: {
          success: back('success'),
          pending: back('pending'),
          canceled: back('canceled'),
          error: back('error'),
        },
      }),
    );
    // Such a shopper may choose to pay later, and items cannot be added once a payment has started.
    if (shopper.dateOfBirth) await this.provider.addItems(orderKey, itemsBody(checkout));
    const basket = {
      checkout,
      orderKey,
      menuUrl,
      provider: this.provider,
      onFailure: this.onFailure,
      hasTokens: false,
      attempts: new Map(),
    };
    this.server.baskets.set(reference, basket);
    return basket;
  }
}

async function fillInCard(page: Page, { number, expiry, securityCode, brand }: Card): Promise<void> {
  await page.getByLabel('Card number').fill(number);
  await page.getByLabel('Expiry').fill(`${expiry.month}/${expiry.year}`);
  await page.getByLabel('Security code').fill(securityCode);
  if (brand !== brandOf(number)) await page.getByLabel('Card type').selectOption(brand);
}
