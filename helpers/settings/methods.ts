import { CARD_BRANDS, type CardName } from './cards';

/** All that the harness knows of one payment method. */
export interface PaymentMethod {
  /** The provider's name for it. */
  name: string;
  /** The name shown in titles and messages. */
  label: string;
  /** `direct` needs no shopper: it is authorized at once, or by a terminal. */
  family: 'card' | 'redirect' | 'token' | 'direct';
  /** Its name in scenarios. Except for cards, this is also the `method` that a shop is asked for. */
  word?: string;
  /** The bank step that a redirect leads to. */
  step?: 'kbc' | 'ideal' | 'page';
  /** Whether it is authorized as it starts, while its money arrives days later. */
  isPaidLater?: boolean;
  /** Where its sample shopper lives, as the order's country limits the methods. Default: NL. */
  country?: string;
  /** The currency of its sample order. Default: EUR. */
  currency?: string;
  /** Whether it is offered only for an order with items, to a shopper with a date of birth and a phone number. */
  needsItems?: boolean;
  /** Another name under which an order may list it. */
  listedAs?: string;
  /** The fields that the request to start a payment needs besides `method`. */
  request?: Record<string, unknown>;
  /** Set for a method that we know too little of. On the sandbox it runs only if the sandbox file names it. */
  isOptIn?: boolean;
}

const GERMAN_IBAN = 'DE89370400440532013000';
const page = { family: 'redirect', step: 'page', isOptIn: true } as const;
const direct = { family: 'direct', isOptIn: true } as const;

export const METHODS: readonly PaymentMethod[] = [
  ...CARD_BRANDS.map((name): PaymentMethod => {
    const card = { name, label: 'Card', family: 'card' } as const;
    return name === 'BANCONTACT' ? { ...card, word: 'bancontact', country: 'BE' } : { ...card, word: 'card-3ds2' };
  }),
  { name: 'KBC', label: 'KBC', family: 'redirect', word: 'kbc', step: 'kbc', country: 'BE' },
  { name: 'CBC', label: 'CBC', family: 'redirect', word: 'cbc', step: 'kbc', country: 'BE' },
  { name: 'IDEAL', label: 'iDEAL', family: 'redirect', word: 'ideal', step: 'ideal' },
  { name: 'TOKEN', label: 'a saved iDEAL bank', family: 'token', word: 'ideal-token' },
  { name: 'BANK_TRANSFER', label: 'bank transfer', family: 'direct', word: 'bank-transfer', isPaidLater: true },
  { name: 'POINT_OF_SALE', label: 'point of sale', family: 'direct' },
  { ...page, name: 'BELFIUS_PAY_BUTTON', label: 'Belfius', word: 'belfius', country: 'BE' },
  { ...page, name: 'BLIK', label: 'BLIK', word: 'blik', country: 'PL', currency: 'PLN' },
  { ...page, name: 'E_FINANCING', label: 'e-financing', word: 'e-financing' },
  { ...page, name: 'EBANKING', label: 'Sofort Banking', word: 'ebanking', country: 'DE' },
  { ...page, name: 'EPS', label: 'EPS', word: 'eps', country: 'AT' },
  { ...page, name: 'GIROPAY', label: 'Giropay', word: 'giropay', country: 'DE' },
  { ...page, name: 'IN_THREE', label: 'in3', word: 'in3' },
  { ...page, name: 'KLARNA', label: 'Klarna', word: 'klarna', needsItems: true },
  { ...page, name: 'PAYPAL', label: 'PayPal', word: 'paypal', listedAs: 'PAYPAL_EXPRESS_CHECKOUT' },
  { ...page, name: 'PAYSAFECARD', label: 'paysafecard', word: 'paysafecard' },
  { ...page, name: 'PRZELEWY_24', label: 'Przelewy24', word: 'przelewy24', country: 'PL', currency: 'PLN' },
  { ...page, name: 'SOFORT_UEBERWEISUNG', label: 'Sofort', word: 'sofort', country: 'DE' },
  { ...direct, name: 'AFTERPAY_OPEN_INVOICE', label: 'AfterPay', needsItems: true },
  { ...direct, name: 'ELV', label: 'ELV', country: 'DE', request: { elv_payment_input: { iban: GERMAN_IBAN } } },
  { ...direct, name: 'INVOICE', label: 'invoice' },
  { ...direct, name: 'OFFLINE', label: 'offline payment' },
  { ...direct, name: 'SEPA_DIRECT_DEBIT', label: 'SEPA direct debit', word: 'sepa-debit', isPaidLater: true },
];

/** The card that each card word of a scenario pays with, unless the attempt names another. */
export const CARD_OF_WORD: Partial<Record<string, CardName>> = {
  'card-3ds1': 'threeDs1',
  'card-3ds2': 'threeDs2',
  'card-frictionless': 'frictionless',
  bancontact: 'bancontact',
};

/** Finds a method by the provider's name for it, or by its name in scenarios. */
export function methodIn(methods: readonly PaymentMethod[], given: string): PaymentMethod | undefined {
  const wanted = given.toUpperCase();
  return methods.find(({ name, listedAs, word }) => name === wanted || listedAs === wanted || word === given);
}

/** Checks whether a word or a provider's name stands for a bank transfer or a SEPA debit. */
export const isPaidLater = (given: string): boolean => methodIn(METHODS, given)?.isPaidLater ?? false;

export const isListed = ({ name, listedAs }: Pick<PaymentMethod, 'name' | 'listedAs'>, listed: string[]): boolean =>
  listed.some((other) => other === name || other === listedAs);

export const scenarioWords = (methods: readonly PaymentMethod[]): string[] => [
  ...new Set([...Object.keys(CARD_OF_WORD), ...methods.flatMap(({ word }) => word ?? [])]),
];
