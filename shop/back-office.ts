import type { ShopOrder } from '../helpers/purchase/shop';
import type { Basket } from './basket';
import { changeOrder, hasAttempt } from './books';

// Each operation is done at once, and returns false if the order's state forbids it.

export const ship = (basket: Basket): Promise<boolean> =>
  changeOrder(basket, () => {
    const { books } = basket;
    if (books.state !== 'paid' || books.shipped) return false;
    books.shipped = true;
    return true;
  });

/** Closes the order for good. What was paid goes back, and so does a payment that comes later. */
export const cancel = (basket: Basket): Promise<boolean> =>
  changeOrder(basket, () => {
    const { state, shipped } = basket.books;
    if (basket.isCanceled || shipped || state === 'refunded' || state === 'disputed') return false;
    basket.isCanceled = true;
    return true;
  });

export const refund = (basket: Basket, amount: number): Promise<boolean> =>
  changeOrder(basket, () => {
    const { books } = basket;
    const due = books.refunded + amount;
    if (books.state !== 'paid' || amount <= 0 || due > books.amount) return false;
    basket.refundDue = due;
    return true;
  });

export const orderOf = (basket: Basket): ShopOrder => ({
  id: basket.checkout.reference,
  ...basket.books,
  holds: holdsOf(basket),
});

/** An attempt takes the article from stock and uses the coupon. Both are released if the sale ends unshipped. */
export function holdsOf(basket: Basket): { stock: number; coupon: number } {
  const { state, shipped } = basket.books;
  const isHolding = shipped || (hasAttempt(basket) && state !== 'canceled' && state !== 'refunded');
  return { stock: Number(isHolding), coupon: Number(isHolding && basket.hasCoupon) };
}
