import { request as forward } from 'node:http';
import { launchStandin } from '../../standin';
import { expect, shareRun, test } from '../support/fixtures';
import { certificateFor, startForwardProxy, startSite } from '../support/network';
import { everyFileIn } from '../support/outputs';
import { asSandbox } from '../support/project';

const PASSWORD = '9#100%sure';

/** Puts a stand-in at https://sandbox.test, behind a proxy that wants a login. Its certificate is for `certifiedHost`. */
async function sandboxBehindProxy({ project, stopAfterTest }, certifiedHost = 'sandbox.test') {
  const standin = stopAfterTest(await launchStandin({ control: false, identifiesItself: false }));
  const certificate = certificateFor(certifiedHost);
  const relay = (request, response) => {
    const options = { method: request.method, headers: { ...request.headers, host: new URL(standin.baseUrl).host } };
    const answer = (answered) => answered.pipe(response.writeHead(answered.statusCode, answered.headers));
    request.pipe(forward(standin.baseUrl + request.url, options, answer));
  };
  const site = stopAfterTest(await startSite(certificate, relay));
  const proxy = stopAfterTest(await startForwardProxy({ tunnelTo: site.port, login: `qa:${PASSWORD}` }));
  project.write('sandbox.yaml', 'hosts: [sandbox.test, 127.0.0.1]\n');
  Object.assign(project.env, asSandbox({ ...standin, baseUrl: 'https://sandbox.test' }), {
    https_proxy: `http://qa:${PASSWORD}@${proxy.host}`,
    no_proxy: 'other.test',
    NODE_EXTRA_CA_CERTS: project.write('authority.pem', certificate.cert),
  });
  return proxy;
}

test('a run passes behind a proxy whose password has a bare %', async ({ project, stopAfterTest }) => {
  await sandboxBehindProxy({ project, stopAfterTest });

  expect(await project.failuresOf(['a new order reads back'])).toBe('');
});

test('a run exits 2 if the certificate is for another name', async ({ project, stopAfterTest }) => {
  await sandboxBehindProxy({ project, stopAfterTest }, 'other.test');
  project.skipReport();

  expect(await project.cli(['run'])).toMatchObject({
    code: 2,
    output: expect.stringMatching(/\[set-up\] .*The certificate of sandbox.test is for another name/),
  });
});

test('the doctor exits 2 if the proxy refuses the login, and hides it', async ({ project, stopAfterTest }) => {
  const { host } = await sandboxBehindProxy({ project, stopAfterTest });
  const { code, output } = await project.cli(['doctor'], { https_proxy: `http://qa:not%sure@${host}` });

  expect({ code, output }).toEqual({ code: 2, output: expect.stringContaining('refuses the login (407)') });
  expect(output).not.toContain('sure');
});

test('page.request, which cannot send a % to the proxy, fails as set-up', async ({ project, stopAfterTest }) => {
  const { host } = stopAfterTest(await startForwardProxy());
  project.useOwnFlowsOnly();
  project.writeFlow('own', "test('asks', ({ page }) => page.request.get('https://staging.test/'));");
  const { flows } = await project.flows(['--trace=off'], { https_proxy: `http://qa:${PASSWORD}@${host}` });

  expect(flows).toMatchObject([{ failureClass: 'set-up', detail: expect.stringContaining('password that has a %') }]);
});

test.describe('a browser behind a proxy that fails', () => {
  const CASES = {
    'wants a login for https': ['https', /proxy.*login/],
    'wants a login for http': ['http', /proxy wants a login/],
    'is not running': ['https', /proxy cannot be reached/],
  };
  const test = shareRun(async ({ project, stopAfterTest }) => {
    const running = stopAfterTest(await startForwardProxy({ login: 'qa:other' }));
    const stopped = await startForwardProxy();
    await stopped.stop();
    const projects = Object.entries(CASES).map(([name, [scheme]]) => {
      const proxy = {
        server: (name === 'is not running' ? stopped : running).server,
        username: 'qa',
        password: PASSWORD,
      };
      const shop = `{
        name: 'Staging',
        methods: ['ideal'],
        start: async () => ({ stop: async () => {} }),
        startCheckout: async (page) => (await page.goto('${scheme}://staging.test/'), { pay: page.getByRole('button') }),
        outcome: (page) => Object.fromEntries(['paid', 'pending', 'canceled'].map((text) => [text, page.getByText(text)])),
      }`;
      return `{ name: '${name}', use: { shop: ${shop}, launchOptions: { proxy: ${JSON.stringify(proxy)} } } }`;
    });
    project.write('sandbox.yaml', 'timeouts: { page: 4 }\n');
    project.useConfig(`projects: [${projects}]`);
    return project.flows(['--grep=an approved iDEAL', '--workers=1']);
  });

  for (const [name, [, message]] of Object.entries(CASES)) {
    test(`is set-up if the proxy ${name}`, ({ run }) => {
      expect(
        run.flows.find(({ project }) => project === name),
        run.output,
      ).toMatchObject({ failureClass: 'set-up', detail: expect.stringMatching(message) });
    });
  }

  test("leaves the proxy's password in no output", ({ run, project }) => {
    const outputs = [['console', run.output], ...everyFileIn(project.folder)];

    expect(outputs.filter(([, content]) => content.includes(PASSWORD)).map(([name]) => name)).toEqual([
      'checkout.config.js',
    ]);
  });
});
