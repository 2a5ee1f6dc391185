const line = { currency: 'EUR', type: 'PHYSICAL', vat_rate: '0.0', vat_amount: 0 } as const;

/** The items of an order for books, for the flows that capture or add items. */
export const BOOKS = {
  total: 4000,
  items: [
    { ...line, number: 1, code: 'ATLAS', name: 'Atlas', quantity: 1, unit_amount: 2500, amount: 2500 },
    { ...line, number: 2, code: 'NOVEL/2', name: 'Novel', quantity: 3, unit_amount: 500, amount: 1500 },
  ],
};
