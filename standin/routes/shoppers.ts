import { Hono } from 'hono';
import { block, bodyOf, country, date, emailAddress, matching, oneOf, optional, text } from '../rules';
import type { World } from '../world';

const shopperBody = block({
  shopper_reference: text(1, 50),
  type: optional(matching('[A-Z][A-Z0-9_]{0,34}')),
  name: block({
    first: text(1, 35),
    last: text(1, 35),
    initials: optional(text(1, 35)),
    middle: optional(text(1, 35)),
  }),
  address: block({
    street: text(1, 100),
    housenumber: text(1, 35),
    housenumber_addition: optional(text(1, 35)),
    postal_code: optional(text(1, 35)),
    city: text(1, 35),
    state: optional(text(1, 40)),
    country,
  }),
  email: emailAddress,
  gender: optional(oneOf('M', 'F', 'U')),
  date_of_birth: optional(date),
  phone_number: optional(text(1, 50)),
});

export function shopperRoutes({ store }: World): Hono {
  return new Hono().post('/shoppers', async (c) => {
    const { shopper_reference: reference, email, address } = await bodyOf(c, shopperBody);
    const { shopper, addressKey } = store.addShopper(reference, { email, country: address.country });
    return c.json({ shopper_key: shopper.key, address_key: addressKey }, 201);
  });
}
