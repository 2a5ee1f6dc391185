import type { CountryCode, PhoneNumber } from 'libphonenumber-js';

/** The number in a text as people paste it. One without a country code is taken to be in `country`. */
export function phoneNumberIn(text: string, country: string): PhoneNumber | undefined {
  // Its tables take a while to load, and most shoppers have no phone number.
  const library: typeof import('libphonenumber-js') = require('libphonenumber-js');
  const defaultCountry = library.isSupportedCountry(country) ? (country as CountryCode) : undefined;
  // The library starts at the first digit or plus, and would lose the bracket's other half.
  const number = library.parsePhoneNumberFromString(text.replace(/\((\+\d+)\)/, '$1'), { defaultCountry });
  return number?.isPossible() ? number : undefined;
}
