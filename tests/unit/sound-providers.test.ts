import { SAMPLE_PERSON, shopperBody } from '../../helpers/provider/sample-data';
import { expect, test } from '../support/fixtures';
import { countingPagesFromOne } from '../support/token-pages';

for (const [what, pageZero] of Object.entries({
  empty: { status: 200, body: '[]' },
  refused: { status: 400, body: '{"messages":["page must be at least 1"]}' },
  'not found': { status: 404 },
  'a copy of page 1': undefined,
})) {
  test(`every token is listed where pages start at 1, and page 0 is ${what}`, async ({ sandboxWith, clientFor }) => {
    const client = clientFor(await sandboxWith(countingPagesFromOne(pageZero)));
    const { shopper_key: shopper } = await client.createShopper(shopperBody(SAMPLE_PERSON));
    expect(await client.listTokens(shopper)).toEqual([]);
    for (let i = 0; i < 11; i++) await client.registerToken(shopper, { authentication_methods: ['USER_PASSWORD'] });

    expect(await client.listTokens(shopper)).toHaveLength(11);
  });
}

test('an unknown shopper is not taken for a missing page 0', async ({ sandboxWith, clientFor }) => {
  const client = clientFor(await sandboxWith(countingPagesFromOne({ status: 404 })));

  await expect(client.listTokens(crypto.randomUUID())).rejects.toThrow(/answered 404/);
});
