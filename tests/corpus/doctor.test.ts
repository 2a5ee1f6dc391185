import { parse } from 'yaml';
import { listen } from '../../helpers/basics/listen';
import { expect, shareRun, test } from '../support/fixtures';
import { fewMethods, LACKING, NOT_NEEDED, OTHER_OPTIONS, OTHER_PROVIDER, page } from '../support/other-provider';
import { together, without } from '../support/proxy';

const OWN_LINES = '# Asked support, in March\ntimeouts:\n  pending: 0.3 # ours settles fast\n  recheck: 0.1\n';
const SHAPES = 'doctor-results/shapes.json';
const linesToPaste = (output) => parse(output.split('run the doctor again:')[1]);

test.describe('doctor --write and then a run, on a provider that differs from our guesses', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    const { password, merchantKey } = await sandboxWith(OTHER_PROVIDER, OTHER_OPTIONS);
    project.write('sandbox.yaml', OWN_LINES);
    project.skipReport();
    const doctor = await project.cli(['doctor', '--write']);
    return { password, merchantKey, doctor, suite: await project.cli(['run', '--trace=off']) };
  });
  const learned = (project) => parse(project.read('sandbox.yaml'));
  const flowsIn = (project) => project.json('run-results/run.json').flows;

  test('the doctor exits 0', ({ run }) => {
    expect(run.doctor.code, run.doctor.output).toBe(0);
  });

  test("the user's lines stay at the top of the file", ({ project }) => {
    expect(project.read('sandbox.yaml').slice(0, OWN_LINES.length)).toBe(OWN_LINES);
  });

  test('the doctor learns what each card does', ({ project }) => {
    expect(learned(project).cards).toEqual({
      threeDs1: 'threeDs2',
      threeDs2: 'threeDs1',
      softDecline: 'confirmed',
      refused: 'confirmed',
      vPay: 'confirmed',
    });
  });

  test("the doctor learns the buttons on iDEAL's page", ({ project }) => {
    expect(learned(project).pages.ideal).toMatchObject({
      approve: 'input[value="000"]',
      decline: 'input[value="017"]',
    });
  });

  test('the doctor learns a page that takes three clicks', ({ project }) => {
    expect(learned(project).methods.PAYPAL.approve).toHaveLength(3);
  });

  test('the doctor learns the page of an unknown method', ({ project }) => {
    expect(learned(project).methods.NEW_WALLET.decline).toHaveLength(2);
  });

  test('the doctor learns which methods the account lacks', ({ project }) => {
    expect(learned(project).account.lacks.toSorted()).toEqual(LACKING.toSorted());
  });

  test('the doctor asks for a card that it could not find', ({ run }) => {
    expect(run.doctor.output).toContain('  - Which test card would take 3DS v2 without a challenge?');
  });

  test("the shapes file names the provider's fields and controls", ({ project }) => {
    expect(project.read(SHAPES)).toMatch(/"credits": \[.*"input\[name=code\]: 017"/s);
  });

  test('the shapes file has no values', ({ project }) => {
    expect(project.read(SHAPES)).not.toMatch(/\d{5}|AUTHORIZED|example\.com/);
  });

  test('the doctor prints and writes no credential or card number', ({ run, project }) => {
    expect(run.doctor.output + project.read('sandbox.yaml') + project.read(SHAPES)).not.toMatch(
      RegExp(`${run.password}|${run.merchantKey}|\\d{13}`),
    );
  });

  test('the run passes every flow that applies', ({ run, project }) => {
    const counts = {};
    for (const { status } of flowsIn(project)) counts[status] = (counts[status] ?? 0) + 1;

    expect(run.suite.code, run.suite.output).toBe(0);
    // The 166 bundled flows, and two for NEW_WALLET.
    expect(counts).toEqual({ passed: 106, 'not applicable': 62 });
  });

  test('the run passes the flows that need the pages that were learned', ({ project }) => {
    const passed = flowsIn(project).flatMap(({ status, title }) => (status === 'passed' ? title : []));

    expect(passed.filter((title) => /PayPal|NEW_WALLET|leaves the menu/i.test(title))).toEqual([
      'a shopper who leaves the menu without paying is not thanked for it',
      'a payment that is approved at PayPal is authorized',
      'a payment that is stopped at PayPal is canceled',
      'a payment that is approved at NEW_WALLET is authorized',
      'a payment that is stopped at NEW_WALLET is canceled',
    ]);
  });
});

test.describe('the doctor, where a page leads to another host and a method is gone', () => {
  const OWN_FILE = `${OWN_LINES}account: { offers: CBC }\n`;
  const test = shareRun(async ({ project, sandboxWith, stopAfterTest }) => {
    const callsElsewhere = [];
    const { port } = stopAfterTest(
      await listen((request, response) => callsElsewhere.push(request.url) && response.end()),
    );
    // The doctor takes this address for another host, although it leads to the test's own server.
    const elsewhere = `http://[::ffff:127.0.0.1]:${port}`;
    const leadingOut = page(
      'idealbanksimulator',
      `<img src="${elsewhere}/logo"><a href="${elsewhere}/link">Pay</a>
      <form method="post" action="${elsewhere}/form"><button>Approve</button></form>
      <form method="post" action="/redirect"><button>Accept</button></form>
      <form method="post"><button>Decline</button></form>`,
      () => 'decline',
    );
    const redirecting = (call, forward) =>
      call.url === '/redirect' ? { status: 302, headers: { location: `${elsewhere}/redirected` } } : forward();
    await sandboxWith(together([fewMethods, without(['CBC']), redirecting, leadingOut]));
    project.write('sandbox.yaml', OWN_FILE);
    return { ...(await project.cli(['doctor'])), callsElsewhere };
  });

  test('exits 1', ({ run }) => {
    expect(run.code, run.output).toBe(1);
  });

  test('never calls the other host', ({ run }) => {
    expect(run.callsElsewhere).toEqual([]);
  });

  test('asks about the page, and suggests no line for it', ({ run }) => {
    expect(run.output).toMatch(
      /- How does a tester approve a payment on iDEAL's page\?.* The page also tried to reach \[::ffff/,
    );
    expect(linesToPaste(run.output).pages).toBeUndefined();
  });

  test('reports the method as a miss, and does not move it to account.lacks', ({ run }) => {
    const { lacks, offers } = linesToPaste(run.output).account;

    expect(run.output).toContain('MISS  CBC is no longer offered, so its flows fail.');
    expect(lacks.toSorted()).toEqual(NOT_NEEDED.toSorted());
    expect(offers).toContain('CBC');
  });

  test('leaves the sandbox file alone without --write', ({ project }) => {
    expect(project.read('sandbox.yaml')).toBe(OWN_FILE);
  });
});

test.describe('doctor --write, while the user is editing the sandbox file', () => {
  const HALF_EDITED = 'pages: [\n';
  const test = shareRun(async ({ project, sandboxWith }) => {
    const editing = (_call, forward) => project.write('sandbox.yaml', HALF_EDITED) && forward();
    await sandboxWith(together([editing, fewMethods, without(['IDEAL', 'VISA', 'MASTERCARD', 'BANK_TRANSFER'])]));
    project.write('sandbox.yaml', OWN_LINES);
    return project.cli(['doctor', '--write']);
  });

  test('writes nothing, says why, and exits 1', ({ run, project }) => {
    expect(run).toMatchObject({
      code: 1,
      output: expect.stringMatching(/MISS {2}Nothing is written to sandbox.yaml. sandbox.yaml:\d/),
    });
    expect(project.read('sandbox.yaml')).toBe(HALF_EDITED);
  });

  test('prints what it learned instead', ({ run }) => {
    expect(linesToPaste(run.output).account.offers).toEqual(['KBC', 'CBC']);
  });

  test('names the methods that the smoke flows need and the account lacks', ({ run }) => {
    expect(run.output).toContain('MISS  The @smoke flows need MASTERCARD, VISA, IDEAL');
  });
});
