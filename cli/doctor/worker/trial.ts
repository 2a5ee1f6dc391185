import type { Browser } from '@playwright/test';
import { withPlainCheckout } from '../../../fixtures/actors/plain-checkout';
import type { Flow } from '../../../fixtures/flow';
import { InconclusiveError, NotRunError } from '../../../fixtures/flow/nested-flow';
import { detailOf } from '../../../helpers/basics/errors';
import type { AnyShop } from '../../../helpers/purchase/shop';
import { type Finding, inconclusive, miss, notTried } from '../finding';
import { TestPurchase } from './test-purchase';

/** What each check of an adapter's members works with. */
export interface Trial {
  flow: Flow;
  browser: Browser;
  shop: AnyShop;
  report(finding: Finding): void;
  /** The method to pay with, and all that lead to a payment. */
  method: string;
  methods: string[];
  /** How long the shop took to book a payment. Absent unless `orders` or `books` were seen to follow one. */
  bookingMs?: number;
}

export function findingFor(subject: string, error: unknown): Finding {
  if (error instanceof InconclusiveError) return inconclusive(`${subject}: ${error.detail}`);
  if (error instanceof NotRunError) return notTried(`${subject}: not tried. ${error.detail}`);
  return miss(`${subject}: ${detailOf(error)}`);
}

/** Runs `use` on a new purchase, by a shopper with a browser context of their own. */
export const withPurchase = <T>({ flow, browser }: Trial, use: (purchase: TestPurchase) => Promise<T>): Promise<T> =>
  withPlainCheckout(flow, browser, (checkout) => use(new TestPurchase(checkout)));

/** Runs what leads up to a check. If that fails, the member under test is not at fault, and was not tried. */
export async function prepare<T>(what: string, steps: () => Promise<T>): Promise<T> {
  try {
    return await steps();
  } catch (error) {
    if (error instanceof NotRunError) throw error;
    throw new NotRunError(`${what} failed. ${detailOf(error).split('\n')[0]}`);
  }
}
