import { DEFECT_CASES, SAMPLE } from '../support/cases';
import { HARMLESS } from '../support/defects';
import { expect, test } from '../support/fixtures';
import { failuresIn } from '../support/project';
import { ROUTES, together } from '../support/proxy';
import { shareCases } from '../support/shared-cases';

const DEFECTS = DEFECT_CASES.filter(({ name }) => name !== SAMPLE.defect);

// Some defects are found only when a wait times out, so they get a run with short timeouts.
const needsTimeout = ({ name }) => /never|nothing|standing/.test(name) && !/never seen/.test(name);

for (const [kind, cases, sandboxFile] of [
  ['a timeout', DEFECTS.filter(needsTimeout), 'timeouts: { payment: 1.5, page: 1.5 }'],
  ['an answer', DEFECTS.filter((defect) => !needsTimeout(defect)), ''],
]) {
  test.describe(`a flow fails on a defect that shows in ${kind}:`, () => {
    const test = shareCases(({ playProviders }) => playProviders(cases, sandboxFile));

    for (const { name, failureClass, message } of cases) {
      test(name, ({ played: { flows } }) => {
        expect(flows).toMatchObject([{ status: 'failed', failureClass, detail: expect.stringMatching(message) }]);
      });
    }
  });
}

test.describe('no flow fails on a harmless change:', () => {
  const titles = [
    'a Visa card is',
    'lists the methods',
    'wallet is registered',
    'refunded in full',
    'Another attempt fails',
  ];
  const cases = Object.entries(HARMLESS).map(([name, play]) => ({ name, play, titles }));
  const test = shareCases(({ playProviders }) => playProviders(cases));

  for (const { name } of cases) test(name, ({ played }) => expect(failuresIn([played])).toEqual([]));
});

test.describe('a sign-off on a sandbox with every harmless change, other markup, and a 408 first from wait-for', () => {
  const test = shareCases(async ({ project, sandboxWith }) => {
    const asked = new Set();
    const routes = [];
    const unlikeStandin = async (call, forward) => {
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
    await sandboxWith(together([unlikeStandin, ...Object.values(HARMLESS)]));
    const standinOnlyCards = ['frictionless', 'noFingerprint', 'softDecline', 'fallsBackToV1', 'refused', 'vPay'];
    project.write(
      'sandbox.yaml',
      `timeouts: { pending: 0.3 }\npages: { ideal: { approve: text=Akkoord, decline: text=Afbreken } }
cards: { ${standinOnlyCards.map((name) => `${name}: confirmed`)} }`,
    );
    project.skipReport();
    const { code, output } = await project.cli(['signoff', '--release', '2.4.0', '--trace=off']);
    return { code, output, routes, signoff: project.json('signoff/signoff.json') };
  });

  test('is a go', ({ result: { code, output, signoff } }) => {
    expect({ code, verdict: signoff.verdict, target: signoff.target }, output).toEqual({
      code: 0,
      verdict: 'go',
      target: 'sandbox',
    });
  });

  test('passes every required flow', ({ result: { signoff } }) => {
    const statuses = signoff.flows.filter(({ required }) => required).map(({ status }) => status);

    expect(statuses).toEqual(Array(105).fill('passed'));
  });

  test('gives the reason for each flow that it does not require', ({ result: { signoff } }) => {
    const reasons = signoff.flows
      .filter(({ required, journey }) => !required && journey !== 'methods')
      .map(({ detail }) => detail);

    expect(new Set(reasons)).toEqual(
      new Set([
        "It needs the stand-in's controls.",
        "The menu's link back to the shop is not known. Give pages.menu.back in the sandbox file.",
        'The sandbox file does not describe SEPA_DIRECT_DEBIT. Give it under methods.SEPA_DIRECT_DEBIT.',
        'It needs notifications. Forward your public Update URL to a local port, and set CHECKOUT_UPDATE_PORT.',
      ]),
    );
  });

  test("never calls the stand-in's control API", ({ result: { routes } }) => {
    expect(routes.filter((route) => route.includes('_standin'))).toEqual([]);
  });
});
