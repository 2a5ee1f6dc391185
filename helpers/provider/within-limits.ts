import { phoneNumberIn } from '../basics/phone-numbers';
import { type Person, SAMPLE_PERSON } from './sample-data';

const cut = (text: string, max: number): string => text.slice(0, max).toWellFormed();

/** Fits a person's details to the provider's limits. The shop gets the original, since handling that is its job. */
export function withinLimits(person: Person): Person {
  const { firstName, lastName, email, phone, address } = person;
  const { street, houseNumber, houseNumberAddition, postalCode, city } = address;
  const isInternational = /^\+\d+$/.test(phone ?? '');
  return {
    ...person,
    firstName: cut(firstName, 35),
    lastName: cut(lastName, 35),
    email: email.length <= 200 && /^.+@.+\..+$/.test(email) ? email : SAMPLE_PERSON.email,
    phone: phone && cut((!isInternational && phoneNumberIn(phone, address.country)?.number) || phone, 50),
    address: {
      ...address,
      street: cut(street, 100),
      houseNumber: cut(houseNumber, 35),
      houseNumberAddition: houseNumberAddition && cut(houseNumberAddition, 35),
      postalCode: postalCode && cut(postalCode, 35),
      city: cut(city, 35),
    },
  };
}
