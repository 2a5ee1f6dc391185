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

export interface OutcomeLocators extends Record<Outcome, Locator> {
  /** What the shop shows in place of a checkout once the purchase is paid, such as an empty basket. */
  refused?: Locator;
  /** For a page that looks the same for several outcomes: its locator, under each of them. The books then decide. */
  ambiguous?: Partial<Record<Outcome, Locator>>;
}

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

export const ORDER_STATES = ['pending', 'paid', 'canceled', 'refunded', 'disputed'] as const;

/** One of the shop's own orders, as its back office has it. Amounts are in minor units. */
export interface ShopOrder {
  /** The shop's order number. */
  id: string;
  state: (typeof ORDER_STATES)[number];
  /** What is due through the provider: the total less gift cards and store credit. A refund does not lower it. */
  amount: number;
  currency: string;
  /** How often the shop did one thing that must happen once, such as making the invoice or sending the confirmation. */
  fulfilments?: number;
  shipped?: boolean;
  /** What the shop has booked as refunded. */
  refunded?: number;
  /** What the order keeps from others, by name: stock, coupon uses, a gift card's balance. */
  holds?: Record<string, number>;
}

/** What a shop may wait for before it counts an order as paid. */
export const PAID_WHEN = ['authorized', 'approved', 'safe', 'captured'] as const;
export type PaidWhen = (typeof PAID_WHEN)[number];

/** The short form of `ShopOrder`, for a shop with one order per purchase. */
export interface Books {
  state: Outcome;
  /** What is due through the provider, in minor units. */
  amount?: number;
  currency?: string;
  /** How often the shop did what must happen once: shipments, invoices or confirmation mails. */
  fulfilments?: number;
}

/** Declared as a method, so that TypeScript accepts a shop with more methods where any shop is expected. */
type Action<More extends string> = { act(page: Page, checkout: Checkout<More>): Promise<unknown> }['act'];

/** The same for an operation of staff. Only `refund` is given an amount. */
type Operation<More extends string> = {
  act(page: Page, checkout: Checkout<More>, amount: number): Promise<unknown>;
}['act'];

export const USUAL_OPERATIONS = ['ship', 'cancel', 'refund'] as const;

/**
 * What staff can do with a purchase. Each gets a tab in the staff's own browser session, and may call an API instead.
 * One that returns `false` says that the back office refused. Operations under other names are the shop's own.
 */
export interface BackOffice<More extends string = never> {
  ship?: Action<More>;
  cancel?: Action<More>;
  /** `amount` is always given, in minor units. */
  refund?: Operation<More>;
  [name: string]: Operation<More> | undefined;
}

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
  /** Returns a locator for each outcome, which is visible while the shop shows that outcome. */
  outcome(page: Page): OutcomeLocators;
  /** The methods the shop offers. Flows for others are reported as not run. Default: the usual five. */
  methods?: (CheckoutMethod | More)[];
  /** Opens the page where a shopper looks an order up later. Default: the page that had the Pay button. */
  openOrder?(page: Page, checkout: Checkout<More>): Promise<unknown>;
  /** Every order that the shop has made for this purchase, oldest first. Give this or `books`. */
  orders?(checkout: Checkout<More>): Promise<ShopOrder[]>;
  /** The shop's only order for this purchase. Undefined if it has none yet. */
  books?(checkout: Checkout<More>): Promise<Books | undefined>;
  backOffice?: BackOffice<More>;
  /** Makes this purchase older in the shop, and runs the scheduled jobs that fall due. */
  passTime?(checkout: Checkout<More>, ms: number): Promise<unknown>;
  /** When the shop counts an order as paid. Left out: each of these is accepted. */
  paidWhen?: PaidWhen;
  /** What a shopper can do in this shop, such as adding to the basket. Each gets a new tab of the shopper's browser. */
  actions?: Record<string, Action<More>>;
  /** Starts the shop for one worker. Notifications go to `updateUrl`, with the order reference appended. */
  start?(account: ProviderAccount): Promise<{ updateUrl?: string; stop(): Promise<void> }>;
}

export type AnyCheckout = Checkout<string>;
export type AnyShop = Shop<string>;
