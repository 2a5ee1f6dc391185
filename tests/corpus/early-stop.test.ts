import { expect, test } from '../support/fixtures';

/** Sets up a sandbox that answers 503 from the first flow's first try until that flow's retry. */
async function withOutage({ project, sandboxWith }, config = '') {
  let isDown = false;
  const { baseUrl } = await sandboxWith((call, forward) => {
    if (!call.url.startsWith('/switch/')) return isDown ? { status: 503, body: 'Maintenance' } : forward();
    isDown = call.url === '/switch/0';
    return { status: 204 };
  });
  project.useOwnFlowsOnly(`retries: 2, workers: 1, use: { trace: 'off' }, ${config}`);
  project.writeFlow(
    'own',
    `test.describe.configure({ mode: 'default' });
    test('meets the outage', async ({ merchant }, { retry }) => {
      await fetch('${baseUrl}/switch/' + retry);
      await merchant.createsOrder();
    });
    test('comes later', ({ merchant }) => merchant.createsOrder());`,
  );
}

test('a run goes on once a retry finds the sandbox back', async ({ project, sandboxWith }) => {
  await withOutage({ project, sandboxWith });
  const { code, flows, output } = await project.flows([]);

  expect([code, flows.map(({ status }) => status)], output).toEqual([0, ['flaky', 'passed']]);
});

test('a run that skipped a flow during an outage exits 3, though the retry passed', async ({
  project,
  sandboxWith,
}) => {
  // Isolated retries come after all other flows.
  await withOutage({ project, sandboxWith }, "retryStrategy: 'isolated'");
  const { code, output } = await project.cli(['run', '--shard=1/1']);

  expect([code, output]).toEqual([
    3,
    expect.stringMatching(/1 flaky, 1 not run.*it stopped early, and 1 flow did not run/s),
  ]);
});

for (const [retries, second] of [
  [0, { status: 'skipped', stoppedEarly: true }],
  [1, { status: 'passed' }],
]) {
  test(`with ${retries} retries, the flow after a failure in a serial group is ${second.status}`, async ({
    project,
  }) => {
    project.useOwnFlowsOnly(`retries: ${retries}, use: { trace: 'off' }`);
    project.writeFlow(
      'own',
      `test.describe.configure({ mode: 'serial' });
      test('fails once', ({}, { retry }) => expect(retry).toBe(1));
      test('follows', () => {});`,
    );
    const [, { status, stoppedEarly }] = (await project.flows([])).flows;

    expect({ status, stoppedEarly }).toEqual(second);
  });
}
