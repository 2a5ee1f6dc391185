import { DEFECTS, HARMLESS } from './support/defects';
import { expect, test } from './support/fixtures';
import { ROUTES, together } from './support/proxy';

for (const [defect, play, flow, failureClass, message] of DEFECTS) {
  test(`a flow turns red when ${defect}`, async ({ project, sandboxWith }) => {
    await sandboxWith(play);
    // The defects that show as silence are found by waiting, so their waits are short.
    const isSilent = /never|nothing|standing/.test(defect) && !/never seen/.test(defect);
    project.write('sandbox.yaml', isSilent ? 'timeouts: { payment: 1.5, page: 1.5 }' : '');
    const { code, flows, output } = await project.flows(['--grep', flow, '--trace=off']);

    expect(flows, output).toEqual([
      expect.objectContaining({ status: 'failed', failureClass, detail: expect.stringMatching(message) }),
    ]);
    expect(code).toBe(1);
  });
}

const EVERY_RESPONSE =
  'a passed 3DS v1|a passed 3DS v2|lists the methods|wallet is registered|refunded in full|Another attempt fails';

for (const [change, play] of Object.entries(HARMLESS)) {
  test(`no flow turns red with ${change}`, async ({ project, sandboxWith }) => {
    await sandboxWith(play);
    const { flows, output } = await project.flows(['--grep', EVERY_RESPONSE, '--trace=off', '--workers=1']);

    expect(
      flows.map(({ status }) => status),
      output,
    ).toEqual(Array(6).fill('passed'));
  });
}

test('the whole suite passes as on the sandbox: every harmless change at once, other markup, 408 first', async ({
  project,
  sandboxWith,
}) => {
  const asked = new Set();
  const routes = [];
  const unlikeOurs = async (call, forward) => {
    routes.push(call.route);
    if (ROUTES.waitFor.test(call.route) && !asked.has(call.route) && asked.add(call.route)) return { status: 408 };
    const answer = await forward(call);
    if (!/text\/html/.test(answer.headers['content-type'])) return answer;
    const isIdeal = call.route.includes('idealbanksimulator');
    const body = isIdeal
      ? answer.body.replace('>Approve<', '>Akkoord<').replace('>Decline<', '>Afbreken<')
      : '<p>Bank</p>';
    return { ...answer, body };
  };
  await sandboxWith(together([unlikeOurs, ...Object.values(HARMLESS)]));
  project.write(
    'sandbox.yaml',
    'timeouts: { pending: 0.3 }\npages: { ideal: { approve: text=Akkoord, decline: text=Afbreken } }',
  );
  const { code, output } = await project.cli(['signoff', '--release', '2.4.0', '--trace=off']);

  const { verdict, target, flows } = project.json('signoff/signoff.json');
  expect({ code, verdict, target }, output).toEqual({ code: 0, verdict: 'go', target: 'sandbox' });
  expect(flows.filter(({ status }) => status === 'passed').length).toBeGreaterThan(85);
  expect(
    new Set(flows.filter(({ required, journey }) => !required && journey !== 'methods').map(({ detail }) => detail)),
  ).toEqual(
    new Set([
      "It needs the stand-in's controls.",
      "The menu's link back to the shop is not known. Give pages.menu.back in the sandbox file.",
      'No public Update URL leads here: set CHECKOUT_UPDATE_PORT.',
    ]),
  );
  expect(routes.filter((route) => route.includes('_standin'))).toEqual([]);
});
