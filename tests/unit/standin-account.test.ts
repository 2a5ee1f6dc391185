import { accountFor } from '../../fixtures/flow/worker-context';
import { orderBody } from '../../helpers/provider/sample-data';
import { METHODS } from '../../helpers/settings/methods';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { basicAuth, cardBody, expect, test } from '../support/standin';

const profiles = { banks: ['KBC', 'PAYPAL', 'IDEAL'] };

test.describe('a profile', () => {
  const orderIn = async ({ client }, profile, country = 'BE') => {
    const { order_key: key, url } = await client.createOrder(orderBody({ profile, country }));
    return { client, key, url };
  };

  test("limits the list of methods, within the country's", async ({ standinWith }) => {
    const { client, key } = await orderIn(await standinWith({ profiles }), 'banks', 'NL');

    expect(await client.listMethods(key)).toEqual(['PAYPAL_EXPRESS_CHECKOUT', 'PAYPAL', 'IDEAL']);
  });

  test('limits and orders the menu, which does not skip to a method outside it', async ({ standinWith }) => {
    const { url } = await orderIn(await standinWith({ profiles }), 'banks');
    const page = await (await fetch(`${url}&default_pm=CBC&default_act=yes`, { redirect: 'manual' })).text();

    expect([...page.matchAll(/<summary>(.*?)</g)].map(([, label]) => label)).toEqual(['KBC', 'PayPal', 'iDEAL']);
  });

  test('limits what can be started', async ({ standinWith }) => {
    const { client, key } = await orderIn(await standinWith({ profiles }), 'banks');

    await expect(client.startPayment(key, { method: 'CBC' })).rejects.toThrow(/400: .* not in the profile banks/);
    expect((await client.startPayment(key, { method: 'KBC' })).id).toBeDefined();
  });

  test('that is not configured lists all methods', async ({ standinWith }) => {
    const { client, key } = await orderIn(await standinWith({ profiles }), 'constructor');
    const plain = await orderIn(await standinWith());

    expect(await client.listMethods(key)).toEqual(await plain.client.listMethods(plain.key));
  });
});

test.describe('the embedded stand-in', () => {
  const embedded = test.extend({
    accountWith: ({ project, stopAfterTest }, use) =>
      use(async (content) =>
        stopAfterTest(await accountFor({ sandbox: readSandboxFile(project.write('sandbox.yaml', content)) })),
      ),
  });

  embedded(
    'serves the safe level and the chargebacks that the sandbox file expects',
    async ({ accountWith, clientFor }) => {
      const account = await accountWith(
        'account: { safeLevels: SAFEST }\nwire: { chargebacksField: charge_backs, chargebackState: CHARGED }',
      );
      const client = clientFor(account);
      const { order_key: key } = await client.createOrder(orderBody());
      const { id } = await client.startPayment(key, cardBody('amex'));
      for (const path of [`orders/${key}/run-captures`, `payments/${id}/chargeback`])
        await fetch(`${account.baseUrl}/_standin/${path}`, { method: 'POST' });
      const url = `${account.baseUrl}/ps/api/public/v1/merchants/${account.merchantKey}/orders/${key}`;

      expect(await (await fetch(url, { headers: { authorization: basicAuth(account) } })).json()).toMatchObject({
        considered_safe: { level: 'SAFEST' },
        payments: [{ charge_backs: [{ amount: 1999, currency: 'EUR', state: 'CHARGED' }] }],
      });
    },
  );

  embedded('takes every method that a profile in the sandbox file may name', async ({ accountWith, clientFor }) => {
    const names = METHODS.map(({ name }) => name).filter((name) => name !== 'TOKEN');
    const client = clientFor(await accountWith(`standin: { profiles: { all: [${names}], default: ideal } }`));
    const { order_key: key } = await client.createOrder(orderBody());

    expect(await client.listMethods(key)).toEqual(['IDEAL']);
  });
});

for (const [content, message] of [
  ['standin: { profiles: { cards: [VISSA] } }', /:1: .*unknown method "VISSA". Did you mean "VISA"/],
  ['standin: { profiles: { cards: card-3ds2 } }', /:1: .*unknown method "card-3ds2"/],
  ['standin:\n  profiles:\n    cards:', /:3: .*must list at least one method/],
  ['wire: { chargebacksField: Captures }', /:1: .*is the name of another field/],
  ['account: { safeLevels: [SAVE] }', /:1: .*Did you mean "SAFE"/],
  ['account: { safeLevels: [] }', /:1: .*must name a level/],
]) {
  test(`${JSON.stringify(content)} in the sandbox file is refused`, ({ project }) => {
    expect(() => readSandboxFile(project.write('sandbox.yaml', content))).toThrow(message);
  });
}
