import { once } from 'node:events';
import { orderBody } from '../../helpers/provider/sample-data';
import { CLI } from '../support/project';
import { test as base, expect } from '../support/standin';

const test = base.extend({
  /** Starts `standin --json`, and returns what it prints. */
  command: ({ project, stopAfterTest }, use) =>
    use(async (...flags) => {
      const { child, finished } = project.start([CLI, 'standin', '--json', ...flags]);
      stopAfterTest({ stop: () => child.kill() && finished });
      return String(await once(child.stdout, 'data'));
    }),
});

test('--json prints the account as one line', async ({ command }) => {
  const printed = await command();

  expect(printed).toMatch(/^.+\n$/);
  expect(Object.keys(JSON.parse(printed))).toEqual(['baseUrl', 'merchantKey', 'username', 'password']);
});

test('--no-control hides the control API', async ({ command, clientFor }) => {
  const account = JSON.parse(await command('--no-control'));
  const { order_key: key } = await clientFor(account).createOrder(orderBody());
  const response = await fetch(`${account.baseUrl}/_standin/orders/${key}/faults`, { method: 'PUT', body: '{}' });

  expect([response.status, await response.json()]).toEqual([404, { messages: ['No such route'] }]);
});

test('a --port that is in use gets a message', async ({ project, standinWith }) => {
  const { port } = new URL((await standinWith()).baseUrl);

  expect(await project.cli(['standin', '--port', port])).toMatchObject({
    code: 2,
    output: `Port ${port} cannot be used (EADDRINUSE). Choose another with --port.\n`,
  });
});

for (const host of ['', 'http://127.0.0.2', '127.0.0.2:8099', '0']) {
  test(`--host "${host}" is not an address, and gets a message`, async ({ project }) => {
    expect(await project.cli(['standin', '--host', host])).toMatchObject({
      code: 2,
      output: '--host must be an address of this machine without a port, such as 0.0.0.0.\n',
    });
  });
}

test('--profile may be repeated, and limits the methods', async ({ command, clientFor }) => {
  const client = clientFor(JSON.parse(await command('--profile', 'cards=visa, AMEX', '--profile', 'default=IDEAL')));
  const methodsIn = async (profile) => client.listMethods((await client.createOrder(orderBody({ profile }))).order_key);

  expect([await methodsIn('cards'), await methodsIn(undefined)]).toEqual([['VISA', 'AMEX'], ['IDEAL']]);
});

for (const [flag, value, message] of [
  ['--profile', 'VISA', /^--profile "VISA" must be a name and its methods, as in cards=VISA,MASTERCARD.\n$/],
  ['--profile', 'cards=VISSA', /^Profile cards has the unknown method VISSA. Use .*VISA.*\n$/],
  ['--chargebacks-field', 'captures', /^The chargebacks' field needs a name that no other field .*\n$/],
]) {
  test(`${flag} ${value} gets a message`, async ({ project }) => {
    expect(await project.cli(['standin', flag, value])).toMatchObject({
      code: 2,
      output: expect.stringMatching(message),
    });
  });
}
