/** What every flow lists for an adapter that gives `books` and no `paidWhen`, as the gift shop's does. */
export const BOOKS_ONLY = [
  'paid only when due (the adapter gives no paidWhen)',
  'one payment pays one order; refunds agree; shipped is captured; canceled holds nothing (the adapter gives books, and not orders)',
];

/** What every flow lists for an adapter without books. */
export const NO_BOOKS =
  'paid only if authorized; fulfilled once; paid only when due; one payment pays one order; refunds agree; money booked or refunded; money back is not paid; shipped is captured; canceled holds nothing; page agrees with books (the shop gives no books; add orders to its adapter)';
