import { DEFECTS, HARMLESS } from '../support/defects';
import { expect, test } from '../support/fixtures';
import { complaintsIn } from '../support/project';
import { ROUTES, together } from '../support/proxy';

// The defects that show as silence are found by waiting, so their waits are short.
const isSilent = ([defect]) => /never|nothing|standing/.test(defect) && !/never seen/.test(defect);

for (const [kind, defects, sandboxFile] of [
  ['shows as silence', DEFECTS.filter(isSilent), 'timeouts: { payment: 1.5, page: 1.5 }'],
  ['shows in an answer', DEFECTS.filter((defect) => !isSilent(defect)), ''],
]) {
  test(`a flow turns red on each defect that ${kind}`, async ({ playProviders }) => {
    const cases = defects.map(([name, play, title, failureClass, message]) => ({
      name,
      play,
      titles: [title],
      failureClass,
      message,
      isFaulty: true,
      hasNoScenario: true,
    }));

    for (const { name, flows, failureClass, message } of await playProviders(cases, sandboxFile))
      expect
        .soft(flows, name)
        .toMatchObject([{ status: 'failed', failureClass, detail: expect.stringMatching(message) }]);
  });
}

test('no flow turns red on a harmless change', async ({ playProviders }) => {
  const titles = [
    'a Visa card is',
    'lists the methods',
    'wallet is registered',
    'refunded in full',
    'Another attempt fails',
  ];
  const cases = Object.entries(HARMLESS).map(([name, play]) => ({ name, play, titles }));

  expect(complaintsIn(await playProviders(cases))).toEqual([]);
});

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
  const madeUp = ['frictionless', 'noFingerprint', 'softDecline', 'fallsBackToV1', 'refused', 'vPay'];
  project.write(
    'sandbox.yaml',
    `timeouts: { pending: 0.3 }\npages: { ideal: { approve: text=Akkoord, decline: text=Afbreken } }
cards: { ${madeUp.map((name) => `${name}: confirmed`)} }`,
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
