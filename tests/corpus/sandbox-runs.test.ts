import { listen } from '../../helpers/basics/listen';
import { expect, test } from '../support/fixtures';
import { ROUTES } from '../support/proxy';

async function freePort() {
  const { port, stop } = await listen(() => {});
  await stop();
  return port;
}

test('wrong credentials give one message, and run no flow', async ({ project, sandboxWith }) => {
  await sandboxWith();
  const { code, output } = await project.cli(['run'], { CHECKOUT_PASSWORD: 'not-the-password' });

  expect(
    output.match(/The credentials are wrong: check CHECKOUT_USERNAME and CHECKOUT_PASSWORD/g),
    output,
  ).toHaveLength(1);
  expect(output).not.toMatch(/^\s+at |FAIL/m);
  expect(code).toBe(2);
});

test('an unreachable sandbox gives one message, and is inconclusive', async ({ project, sandboxWith }) => {
  await sandboxWith(() => Promise.reject(new Error('The proxy drops the connection')));
  const { code, output } = await project.cli(['run']);

  expect(output.match(/\[sandbox unavailable\] The sandbox is unreachable/g), output).toHaveLength(1);
  expect(output).not.toMatch(/^\s+at |FAIL/m);
  expect(code).toBe(3);
});

test('a run stops early when the sandbox goes down', async ({ project, sandboxWith }) => {
  let calls = 0;
  await sandboxWith((_call, forward) => (++calls > 1 ? { status: 503, body: '<h1>Maintenance</h1>' } : forward()));
  const { flows } = await project.flows(['--grep=@formats', '--workers=1', '--trace=off']);

  expect(flows[0]).toMatchObject({ status: 'failed', failureClass: 'sandbox unavailable' });
  expect([...new Set(flows.slice(1).map(({ status, detail }) => `${status}: ${detail}`))]).toEqual([
    expect.stringMatching(/^skipped: The sandbox is down.*Maintenance/),
  ]);
});

test('notifications reach the flows through CHECKOUT_UPDATE_PORT', async ({ project, sandboxWith }) => {
  const port = await freePort();
  await sandboxWith(undefined, { updateUrl: `http://127.0.0.1:${port}/hook?id=` });
  const { flows, output } = await project.flows(['--grep=@notifications', '--grep-invert=@standin'], {
    CHECKOUT_UPDATE_PORT: String(port),
  });

  expect(flows, output).toMatchObject([{ status: 'passed' }, { status: 'passed' }]);
});

test('"paid, but never notified" is a failure of its own', async ({ project, sandboxWith }) => {
  await sandboxWith();
  const { flows, output } = await project.flows(['--grep=the Update URL is called'], {
    CHECKOUT_UPDATE_PORT: String(await freePort()),
  });

  expect(flows, output).toMatchObject([
    { status: 'failed', detail: expect.stringMatching(/^Paid, but never notified/) },
  ]);
});

test('a sandbox that settles the push by itself passes', async ({ project, sandboxWith }) => {
  await sandboxWith(async (call, forward) => {
    const answer = await forward();
    const fallback =
      ROUTES.start.test(call.route) && JSON.parse(answer.body).urls.find(({ purpose }) => purpose === 'FALLBACK');
    if (!fallback) return answer;
    const { pathname, search } = new URL(fallback.url);
    await forward({ ...call, url: pathname + search, body: 'decision=approve' });
    return answer;
  });
  const { flows, output } = await project.flows(['--grep=the shopper confirms is', '--trace=off']);

  expect(flows, output).toMatchObject([{ status: 'passed' }]);
});

test('a card that we made up reaches the sandbox only once it is confirmed', async ({ project, sandboxWith }) => {
  const numbers = [];
  await sandboxWith((call, forward) => {
    numbers.push(...(call.body.match(/\d{16}/) ?? []));
    return forward();
  });
  const vPay = ['--grep=a V PAY card', '--trace=off'];
  project.write('sandbox.yaml', 'cards: { vPay: { expiry: 03/40 } }');
  const before = await project.flows(vPay);

  expect(before.flows).toMatchObject([{ status: 'not applicable', detail: expect.stringMatching(/made up.*vPay/) }]);
  expect(numbers).toEqual([]);

  project.write('sandbox.yaml', 'cards: { vPay: Confirmed }');
  expect((await project.flows(vPay)).flows).toMatchObject([{ status: 'passed' }]);
  expect(numbers).toEqual(['4000000000001059']);
});

test('the capture flows pass on an account without a default capture', async ({ project }) => {
  project.write('sandbox.yaml', 'account: { capture: none }');
  const { flows, output } = await project.flows(['--grep=@captures', '--workers=1', '--trace=off']);

  expect(new Set(flows.map(({ status }) => status)), output).toEqual(new Set(['passed']));
});
