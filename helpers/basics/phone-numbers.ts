import type { CountryCode, PhoneNumber } from 'libphonenumber-js';

/** Parses a phone number as people paste it. One without a country code is taken to be in `country`. */
export function phoneNumberIn(text: string, country: string): PhoneNumber | undefined {
  // Loaded on demand: the library's tables are slow to load, and most shoppers have no phone number.
  const library: typeof import('libphonenumber-js') = require('libphonenumber-js');
  const defaultCountry = library.isSupportedCountry(country) ? (country as CountryCode) : undefined;
  // The library skips to the first digit or plus, so "(+31)" would leave it with an unmatched bracket.
  const number = library.parsePhoneNumberFromString(text.replace(/\((\+\d+)\)/, '$1'), { defaultCountry });
  return number?.isPossible() ? number : undefined;
}
