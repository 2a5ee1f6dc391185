import { ensure } from './errors';
import type { Order } from './model';
import type { StandinState } from './state';

export interface Method {
  name: string;
  /** The name that the menu shows. */
  label: string;
  /** A `later` method is authorized at once, and paid afterwards. */
  family: 'card' | 'redirect' | 'later' | 'terminal';
  /** The billing countries in which it is offered. Default: all. */
  countries?: string[];
  /** Whether it is offered only once the order has items. */
  needsItems?: boolean;
  /** The documented page that a redirect leads to. Default: one of our own. */
  page?: 'ideal' | 'kbc';
  /** The capture that comes with the authorization. Default: the account's default capture. */
  capture?: 'NEW' | 'STARTED' | 'CAPTURED';
  /** Whether its default capture is dated later on any account, to leave time for a capture at shipment. */
  isCapturedAtShipment?: boolean;
  /** Default: ACQUIRER_APPROVED. */
  confidence?: 'SHOPPER_PENDING' | 'ACQUIRER_PENDING';
  /** Whether its page forbids being shown in a frame. */
  refusesFrames?: boolean;
  /** Whether it can be saved as a token. */
  isSaveable?: boolean;
}

const BE = ['BE'];
const AFTERPAY = ['NL', 'BE', 'DE'];
const KLARNA = ['AT', 'BE', 'CH', 'DE', 'DK', 'ES', 'FI', 'FR', 'GB', 'IT', 'NL', 'NO', 'SE'];
const SEPA = 'AT BE BG CH CY CZ DE DK EE ES FI FR GB GR HR HU IE IS IT LI LT LU LV MC MT NL NO PL PT RO SE SI SK'.split(
  ' ',
);

const paidAtBank = { family: 'redirect', capture: 'CAPTURED' } as const;
const paidUnframed = { ...paidAtBank, refusesFrames: true };
const sofort = { ...paidAtBank, countries: ['AT', 'BE', 'CH', 'DE', 'ES', 'IT', 'NL', 'PL'] };
const transferred = { family: 'later', capture: 'STARTED', confidence: 'SHOPPER_PENDING' } as const;
const debited = { family: 'later', capture: 'NEW', confidence: 'ACQUIRER_PENDING' } as const;
const invoiced = { needsItems: true, isCapturedAtShipment: true };

const METHODS: Method[] = [
  // Also offered in Belgium, so that one scenario can use both iDEAL and KBC.
  { name: 'IDEAL', label: 'iDEAL', ...paidUnframed, page: 'ideal', countries: ['NL', 'BE'], isSaveable: true },
  { name: 'BANCONTACT', label: 'Bancontact', family: 'card', countries: BE, capture: 'CAPTURED', isSaveable: true },
  { name: 'KBC', label: 'KBC', ...paidAtBank, page: 'kbc', countries: BE },
  { name: 'CBC', label: 'CBC', ...paidAtBank, page: 'kbc', countries: BE },
  { name: 'MASTERCARD', label: 'Mastercard', family: 'card' },
  { name: 'VISA', label: 'Visa', family: 'card' },
  { name: 'V_PAY', label: 'V PAY', family: 'card' },
  { name: 'MAESTRO', label: 'Maestro', family: 'card' },
  { name: 'AMEX', label: 'American Express', family: 'card' },
  { name: 'PAYPAL_EXPRESS_CHECKOUT', label: 'PayPal', ...paidUnframed },
  { name: 'PAYPAL', label: 'PayPal', ...paidUnframed },
  { name: 'BELFIUS_PAY_BUTTON', label: 'Belfius', ...paidAtBank, countries: BE },
  { name: 'BLIK', label: 'BLIK', ...paidAtBank, countries: ['PL'] },
  { name: 'PRZELEWY_24', label: 'Przelewy24', ...paidAtBank, countries: ['PL'] },
  { name: 'EBANKING', label: 'Sofort Banking', ...sofort },
  { name: 'SOFORT_UEBERWEISUNG', label: 'Sofortüberweisung', ...sofort, capture: 'STARTED' },
  { name: 'EPS', label: 'EPS', ...paidAtBank, countries: ['AT'] },
  { name: 'GIROPAY', label: 'Giropay', ...paidAtBank, countries: ['DE'] },
  { name: 'PAYSAFECARD', label: 'paysafecard', ...paidAtBank, countries: SEPA },
  { name: 'IN_THREE', label: 'in3', ...paidAtBank, countries: ['NL'] },
  { name: 'E_FINANCING', label: 'Loan', family: 'redirect', countries: ['NL'] },
  { name: 'KLARNA', label: 'Klarna', family: 'redirect', countries: KLARNA, ...invoiced },
  { name: 'AFTERPAY_OPEN_INVOICE', label: 'AfterPay', family: 'later', countries: AFTERPAY, ...invoiced },
  { name: 'SEPA_DIRECT_DEBIT', label: 'SEPA direct debit', ...debited, countries: SEPA },
  { name: 'ELV', label: 'ELV', ...debited, countries: ['DE'] },
  { name: 'BANK_TRANSFER', label: 'Bank transfer', ...transferred },
  { name: 'INVOICE', label: 'Invoice', ...transferred },
  { name: 'OFFLINE', label: 'Offline payment', ...transferred },
  { name: 'POINT_OF_SALE', label: 'Point of sale', family: 'terminal', capture: 'CAPTURED' },
];

export const methodNamed = (name: string): Method | undefined => METHODS.find((method) => method.name === name);

export function checkProfiles(profiles: Record<string, string[]>): void {
  const known = METHODS.map(({ name }) => name).join(', ');
  for (const [profile, names] of Object.entries(profiles)) {
    for (const name of names)
      ensure(methodNamed(name), `Profile ${profile} has the unknown method ${name}. Use ${known}`);
  }
}

/** Returns the methods of an order's profile, in the profile's order. Either of PayPal's names stands for both. */
function methodsInProfile({ options: { profiles } }: StandinState, { profile }: Order): Method[] {
  const names = Object.hasOwn(profiles, profile) ? profiles[profile] : undefined;
  const sameAs = (name: string): Method[] => METHODS.filter(({ label }) => label === methodNamed(name)?.label);
  return names ? [...new Set(names.flatMap(sameAs))] : METHODS;
}

/** Returns why a method cannot pay this order, or undefined if it can. */
export function whyUnavailable(standin: StandinState, method: Method, order: Order): string | undefined {
  const { countries, needsItems, isSaveable } = method;
  if (!methodsInProfile(standin, order).includes(method)) return `it is not in the profile ${order.profile}`;
  if (countries && !countries.includes(order.country)) return `it is not offered in ${order.country}`;
  if (needsItems && !order.items) return 'the order has no items';
  return order.registeredToken && !isSaveable ? 'it cannot be saved as a token' : undefined;
}

export const methodsFor = (standin: StandinState, order: Order): Method[] =>
  methodsInProfile(standin, order).filter((method) => !whyUnavailable(standin, method, order));
