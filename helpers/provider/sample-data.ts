import { randomBytes } from 'node:crypto';
import type { Card } from '../settings/cards';
import type { PaymentMethod } from '../settings/methods';
import type { Sandbox } from '../settings/sandbox-file';
import type * as requests from './requests';
import type { Body } from './requests';

/** Who is paying. */
export interface Person {
  firstName: string;
  lastName: string;
  email: string;
  phone?: string;
  /** As yyyy-mm-dd. Methods that are paid later need it, and a phone number. */
  dateOfBirth?: string;
  /** An RFC 5646 tag, such as `nl-BE`. */
  locale: string;
  address: {
    street: string;
    houseNumber: string;
    houseNumberAddition?: string;
    postalCode?: string;
    city: string;
    country: string;
  };
}

export const SAMPLE_PERSON: Person = {
  firstName: 'Test',
  lastName: 'Shopper',
  email: 'shopper@example.com',
  locale: 'en-NL',
  address: { street: 'Teststraat', houseNumber: '1', postalCode: '1011 AB', city: 'Amsterdam', country: 'NL' },
};

const TOWNS: Record<string, { postalCode: string; city: string }> = {
  AT: { postalCode: '1010', city: 'Wien' },
  BE: { postalCode: '2000', city: 'Antwerpen' },
  DE: { postalCode: '10115', city: 'Berlin' },
  PL: { postalCode: '00-001', city: 'Warszawa' },
};

/** Returns a person to whom the method is offered. */
export function samplePersonFor(method: Pick<PaymentMethod, 'country' | 'needsItems'> | undefined): Person {
  const { country = SAMPLE_PERSON.address.country, needsItems } = method ?? {};
  return {
    ...SAMPLE_PERSON,
    ...(needsItems ? { dateOfBirth: '1980-01-31', phone: '+31612345678' } : {}),
    locale: `en-${country}`,
    address: { ...SAMPLE_PERSON.address, ...TOWNS[country], country },
  };
}

/** Returns the person with a name, an e-mail address and a street that nobody else has. */
export function withOwnDetails(person: Person): Person {
  // Consonants only: a shop may refuse digits in a name, and these spell no word that a page could have.
  const letters = [...randomBytes(8)].map((byte) => 'bcdfghklmnprstvz'[byte % 16]).join('');
  const address = { ...person.address, street: `Weg${letters}` };
  return { ...person, lastName: `Van${letters}`, email: `shopper.${letters}@example.com`, address };
}

/** Makes a unique reference that fits the shortest limit (35), and has no characters that need escaping. */
export const newReference = (prefix: string): string => `${prefix}-${randomBytes(12).toString('base64url')}`;

export const SAMPLE_ORDER = { description: 'Test order', amount: 1999, currency: 'EUR' };

export const orderBody = (fields: Partial<Body<typeof requests.order>> = {}): Body<typeof requests.order> => ({
  order_reference: newReference('order'),
  ...SAMPLE_ORDER,
  language: 'en',
  ...(fields.billing_address_key ? {} : { email: SAMPLE_PERSON.email, country: SAMPLE_PERSON.address.country }),
  ...fields,
});

export const shopperBody = ({ address, ...person }: Person): Body<typeof requests.shopper> => ({
  shopper_reference: newReference('shopper'),
  name: { first: person.firstName, last: person.lastName },
  address: {
    street: address.street,
    housenumber: address.houseNumber,
    housenumber_addition: address.houseNumberAddition,
    postal_code: address.postalCode,
    city: address.city,
    country: address.country,
  },
  email: person.email,
  phone_number: person.phone,
  date_of_birth: person.dateOfBirth,
});

/** Builds a single item line that covers the whole order. */
export const itemsBody = ({ amount, currency }: { amount: number; currency: string }): Body<typeof requests.items> => [
  {
    number: 1,
    code: 'TEST',
    name: 'Test item',
    quantity: 1,
    currency,
    unit_amount: amount,
    amount,
    vat_amount: 0,
    vat_rate: '0.0',
  },
];

export const SAMPLE_BROWSER = { shopper_ip: '127.0.0.1', accept: 'text/html', user_agent: 'checkout-harness' };

export function cardPaymentBody(
  card: Pick<Card, 'brand' | 'number' | 'expiry'> & { securityCode?: string; holder?: string },
  { wire }: Sandbox,
  browser = SAMPLE_BROWSER,
): Body<typeof requests.payment> {
  const { month, year } = card.expiry;
  return {
    method: card.brand,
    card_details: {
      browser_information: browser,
      plain_card_details: {
        card_holder_name: card.holder ?? 'Test Shopper',
        card_number: card.number,
        card_expiry: { month, year: wire.expiryYearDigits === '4' ? `20${year}` : year },
        security_code: card.securityCode,
      },
    },
  };
}

export const tokenPaymentBody = (tokenKey: string, browser?: typeof SAMPLE_BROWSER): Body<typeof requests.payment> => ({
  method: 'TOKEN',
  authentication_methods: ['USER_PASSWORD'],
  token_details: { token_key: tokenKey, browser_information: browser },
});
