import { Hono } from 'hono';
import { readJson } from '../request';
import type { StandinState } from '../state';
import * as v from '../validation';

const shopperBody = v.object({
  shopper_reference: v.string(1, 50),
  type: v.optional(v.matching('[A-Z][A-Z0-9_]{0,34}')),
  name: v.object({
    first: v.string(1, 35),
    last: v.string(1, 35),
    initials: v.optional(v.string(1, 35)),
    middle: v.optional(v.string(1, 35)),
  }),
  address: v.object({
    street: v.string(1, 100),
    housenumber: v.string(1, 35),
    housenumber_addition: v.optional(v.string(1, 35)),
    postal_code: v.optional(v.string(1, 35)),
    city: v.string(1, 35),
    state: v.optional(v.string(1, 40)),
    country: v.country,
  }),
  email: v.emailAddress,
  gender: v.optional(v.oneOf('M', 'F', 'U')),
  date_of_birth: v.optional(v.date),
  phone_number: v.optional(v.string(1, 50)),
});

export function shopperRoutes({ store }: StandinState): Hono {
  return new Hono().post('/shoppers', async (c) => {
    const { shopper_reference: reference, email, address } = await readJson(c, shopperBody);
    const { shopper, addressKey } = store.addShopper(reference, { email, country: address.country });
    return c.json({ shopper_key: shopper.key, address_key: addressKey }, 201);
  });
}
