import { listen } from '../../helpers/basics/listen';
import { expect, test } from '../support/fixtures';
import { ROUTES } from '../support/proxy';

const statusesOf = (flows) => flows.map(({ status }) => status);

async function freePort() {
  const { port, stop } = await listen(() => {});
  await stop();
  return port;
}

for (const { problem, play, env, message, code } of [
  {
    problem: 'wrong credentials',
    env: { CHECKOUT_PASSWORD: 'not-the-password' },
    message: /The credentials are wrong: check CHECKOUT_USERNAME and CHECKOUT_PASSWORD/g,
    code: 2,
  },
  {
    problem: 'an unreachable sandbox',
    play: () => Promise.reject(new Error('The proxy drops the connection')),
    message: /\[sandbox unavailable\] The sandbox is unreachable/g,
    code: 3,
  },
]) {
  test(`a run with ${problem} prints one message, runs no flow, and exits ${code}`, async ({
    project,
    sandboxWith,
  }) => {
    await sandboxWith(play);
    project.skipReport();
    const run = await project.cli(['run'], env);

    expect(run.output.match(message), run.output).toHaveLength(1);
    expect(run.output).not.toMatch(/^\s+at |FAIL/m);
    expect(run.code).toBe(code);
  });
}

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

  expect(statusesOf(flows), output).toEqual(['passed', 'passed']);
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

test('a sandbox that approves a push payment by itself passes', async ({ project, sandboxWith }) => {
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

  expect(statusesOf(flows), output).toEqual(['passed']);
});

for (const { title, vPay, flow, sent } of [
  {
    title: 'a made-up card number is not sent to the sandbox, even with an expiry date',
    vPay: '{ expiry: 03/40 }',
    flow: { status: 'not applicable', detail: expect.stringMatching(/cards.vPay is a guess/) },
    sent: [],
  },
  {
    title: 'a made-up card number is sent to the sandbox once it is confirmed',
    vPay: 'Confirmed',
    flow: { status: 'passed' },
    sent: ['4000000000001059'],
  },
]) {
  test(title, async ({ project, sandboxWith }) => {
    const numbers = [];
    await sandboxWith((call, forward) => {
      numbers.push(...(call.body.match(/\d{16}/) ?? []));
      return forward();
    });
    project.write('sandbox.yaml', `cards: { vPay: ${vPay} }`);

    expect((await project.flows(['--grep=a V PAY card', '--trace=off'])).flows).toMatchObject([flow]);
    expect(numbers).toEqual(sent);
  });
}

test('the capture flows pass on an account without a default capture', async ({ project }) => {
  project.write('sandbox.yaml', 'account: { capture: none }');
  const { flows, output } = await project.flows(['--grep=@captures', '--workers=1', '--trace=off']);

  expect(statusesOf(flows), output).toEqual(Array(14).fill('passed'));
});
