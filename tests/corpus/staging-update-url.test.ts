import { expect, test } from '../support/fixtures';
import { certificateFor } from '../support/network';
import { GIFT_SHOP } from '../support/project';
import { shareCases } from '../support/shared-cases';

const PASSWORD = 'Qx7k%Wv3z@1';

/** The source of a gift shop whose Update URL is behind a self-signed certificate and Basic authentication. */
const stagingShop = (login) => `((shop) => ({ ...shop, async start(account) {
  const { updateUrl, stop } = await shop.start(account);
  const gate = require('node:https').createServer(${JSON.stringify(certificateFor('localhost'))}, async (request, response) => {
    console.log('gate', request.headers.authorization, atob(request.headers.authorization?.slice(6) ?? ''));
    const isIn = request.headers.authorization === 'Basic ' + btoa('qa:${PASSWORD}');
    response.writeHead(isIn ? (await fetch(updateUrl + request.url.slice(1))).status : 401).end();
  });
  await require('node:events').once(gate.listen(0, '127.0.0.1'), 'listening');
  return { updateUrl: 'https://${login}127.0.0.1:' + gate.address().port + '/', stop: () => (gate.close(), stop()) };
} }))(${GIFT_SHOP}())`;

const setUp = (cause) => ({ failureClass: 'set-up', detail: expect.stringMatching(cause) });
const TRUSTING = 'ignoreHTTPSErrors: true';
const CASES = [
  {
    name: 'gets its login, over a certificate that the config accepts',
    login: `qa:${encodeURIComponent(PASSWORD)}@`,
    use: TRUSTING,
    expected: { status: 'passed' },
  },
  { name: 'is set-up if the certificate is not accepted', expected: setUp(/not trusted.*ignoreHTTPSErrors/) },
  { name: 'is set-up if its login is wrong', login: 'qa:other@', use: TRUSTING, expected: setUp(/refuses the login/) },
  {
    name: 'is set-up if only the browser has the login',
    use: `${TRUSTING}, httpCredentials: { username: 'qa', password: '${PASSWORD}' }`,
    expected: setUp(/does not send the config's login/),
  },
  {
    name: "is the shop's fault if nothing else of the shop needs a login",
    use: TRUSTING,
    expected: { failureClass: 'shop', detail: expect.stringMatching(/^The Update URL answers 401/) },
  },
];

test.describe('the Update URL of a staging shop', () => {
  const test = shareCases(async ({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    // The first case has a run of its own, as a config's httpCredentials would hide the same password.
    const played = [];
    for (const cases of [CASES.slice(0, 1), CASES.slice(1)]) {
      const projects = cases.map(
        ({ login = '', use = '' }, index) =>
          `{ name: '${index}', testDir: 'flows', use: { shop: ${stagingShop(login)}, ${use} } }`,
      );
      project.useConfig(`projects: [${projects}]`);
      project.writeFlow(
        'own',
        `test('pays', async ({ shopper, bank }) => bank.approves(await shopper.paysWith('kbc')));`,
      );
      const { flows, output } = await project.flows(['--trace=off', '--workers=1']);
      const printed = output + project.read('run-results/junit.xml');
      played.push(...cases.map(({ name }, index) => ({ name, flow: flows[index], printed })));
    }
    return played;
  });

  for (const { name, expected } of CASES)
    test(name, ({ played: { flow, printed } }) => expect(flow, printed).toMatchObject(expected));

  test('has its login kept out of what the shop prints', ({ result: [{ printed }] }) => {
    expect(printed).toContain('gate [hidden]');
    expect(printed).not.toMatch(RegExp(`Wv3z|${btoa(`qa:${PASSWORD}`).slice(4, 14)}`));
  });
});
