import type { Locator, Page } from '@playwright/test';
import type { Conversion } from '../basics/money';
import type { Token } from '../provider/responses';
import type { Person } from '../provider/sample-data';
import type { Card } from '../settings/cards';
import type { ProviderAccount } from '../settings/settings';

export const USUAL_METHODS = ['card', 'kbc', 'cbc', 'ideal', 'ideal-token'] as const;
/** The methods that a shop is asked for, unless it lists `methods`. */
export type CheckoutMethod = (typeof USUAL_METHODS)[number];

export const OUTCOMES = ['paid', 'canceled', 'pending'] as const;
/** What a shop tells the shopper. */
export type Outcome = (typeof OUTCOMES)[number];

/** What the shopper wants to buy, and how to pay for it. */
export interface Checkout<More extends string = never> {
  method: CheckoutMethod | More;
  /** Unique to the purchase, and the same for each attempt at paying it. */
  reference: string;
  /** 1, or higher when the shopper tries again in a new tab. */
  attempt: number;
  /** In minor units. */
  amount: number;
  currency: string;
  description: string;
  /** The shopper, with the keys under which the provider knows them. */
  shopper: Person & { key: string; addressKey: string };
  /** For `card`. */
  card?: Card;
  /** For `ideal-token`: a VALID token of this shopper. */
  token?: Token;
  /** Set when the flow is about the hosted menu. A shop that leaves the shopper a choice should go there. */
  menu?: boolean;
  /** Set when the flow is about a card that is encrypted in the page. A shop that can do both should encrypt. */
  encrypted?: boolean;
}

/** A shop's own record of a purchase, as its back office has it. */
export interface Books {
  state: Outcome;
  /** In minor units. */
  amount?: number;
  currency?: string;
  /** How often the shop did what must happen once: shipments, invoices or confirmation mails. */
  fulfilments?: number;
}

/** Declared as a method, so that TypeScript accepts a shop with more methods where any shop is expected. */
type Action<More extends string> = { act(page: Page, checkout: Checkout<More>): Promise<unknown> }['act'];

/** The adapter through which the harness drives a shop. `More` names its further methods. See docs/own-shop.md. */
export interface Shop<More extends string = never> {
  /** The shop's name in reports and in the run history. Default: its config file's name. */
  name?: string;
  /** Goes to the checkout, fills it in, and returns the button that pays. Give `price` if the shop sets its own. */
  startCheckout(
    page: Page,
    checkout: Checkout<More>,
  ): Promise<{ pay: Locator; price?: { amount: number; currency: string; paidAs?: Conversion } }>;
  /** Returns the provider's order key after Pay, when the page may be at the bank. Not needed with the hosted menu. */
  orderKey?(page: Page, checkout: Checkout<More>): Promise<string> | string;
  /**
   * Returns a locator for each outcome, which is visible while the shop shows that outcome. `refused` is what the shop
   * shows in place of a checkout once the purchase is paid, such as an empty basket.
   */
  outcome(page: Page): Record<Outcome, Locator> & { refused?: Locator };
  /** The methods the shop offers. Flows for others are reported as not run. Default: the usual five. */
  methods?: (CheckoutMethod | More)[];
  /** Opens the page where a shopper looks an order up later. Default: the page that had the Pay button. */
  openOrder?(page: Page, checkout: Checkout<More>): Promise<unknown>;
  /** The shop's own record of the purchase, as its back office has it. Undefined if it has none yet. */
  books?(checkout: Checkout<More>): Promise<Books | undefined>;
  /** What a shopper can do in this shop, such as adding to the basket. Each gets a new tab of the shopper's browser. */
  actions?: Record<string, Action<More>>;
  /** Starts the shop for one worker. Notifications go to `updateUrl`, with the order reference appended. */
  start?(account: ProviderAccount): Promise<{ updateUrl?: string; stop(): Promise<void> }>;
}

export type AnyCheckout = Checkout<string>;
export type AnyShop = Shop<string>;
