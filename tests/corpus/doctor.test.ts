import { parse } from 'yaml';
import { listen } from '../../helpers/basics/listen';
import { expect, test } from '../support/fixtures';
import {
  codeButtons,
  fewMethods,
  LACKING,
  NOT_NEEDED,
  OTHER_OPTIONS,
  OTHER_PROVIDER,
  page,
} from '../support/other-provider';
import { together, without } from '../support/proxy';

const OWN_LINES = '# Asked support, in March\ntimeouts:\n  pending: 0.3 # ours settles fast\n';
const linesIn = (output) => output.split('run the doctor again:')[1];

test('doctor --write and then a run is green on a provider that differs from our guesses', async ({
  project,
  sandboxWith,
}) => {
  const { password, merchantKey } = await sandboxWith(OTHER_PROVIDER, OTHER_OPTIONS);
  project.write('sandbox.yaml', OWN_LINES);
  const { code, output } = await project.cli(['doctor', '--write']);
  const written = project.read('sandbox.yaml');
  const { cards, pages, methods, account } = parse(written);

  expect(code, output).toBe(0);
  expect(written.slice(0, OWN_LINES.length)).toBe(OWN_LINES);
  expect(cards).toEqual({
    threeDs1: 'threeDs2',
    threeDs2: 'threeDs1',
    softDecline: 'confirmed',
    refused: 'confirmed',
    vPay: 'confirmed',
  });
  expect(pages.ideal).toMatchObject({ approve: 'input[value="000"]', decline: 'input[value="017"]' });
  expect(methods).toMatchObject({ PAYPAL: { approve: { length: 3 } }, NEW_WALLET: { decline: { length: 2 } } });
  expect(account.lacks.toSorted()).toEqual(LACKING.toSorted());
  expect(output).toContain('  - Which test card would take 3DS v2 without a challenge?');

  const shapes = project.read('doctor-results/shapes.json');
  expect(shapes).toMatch(/"credits": \[[\s\S]*"input\[name=code\]: 017"/);
  expect(shapes).not.toMatch(/\d{5}|AUTHORIZED|example\.com/);
  expect(output + written + shapes).not.toMatch(new RegExp(`${password}|${merchantKey}|\\d{13}`));

  const run = await project.cli(['run', '--trace=off']);
  const passed = project.json('run-results/run.json').flows.filter(({ status }) => status === 'passed');
  expect(run.code, run.output).toBe(0);
  expect(passed.length).toBeGreaterThan(95);
  expect(passed.filter(({ title }) => /PayPal|NEW_WALLET|leaves the menu/i.test(title))).toHaveLength(5);
});

test("the printed lines work as pasted, and the user's own values are never written over", async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith(together([fewMethods, codeButtons]));
  const own = `${OWN_LINES}pages:\n  ideal:\n    approve: text=Akkoord\n`;
  project.write('sandbox.yaml', own);
  const { code, output } = await project.cli(['doctor', '--write']);

  expect(code, output).toBe(1);
  expect(project.read('sandbox.yaml')).toContain(`${own}    decline: input[value="017"]\n`);
  expect(parse(linesIn(output))).toEqual({ pages: { ideal: { approve: 'input[value="000"]' } } });
  expect(project.read('doctor-results/ideal-approve.html')).toContain('value="017"');

  project.write('sandbox.yaml', linesIn(output));
  expect(await project.complaintsAbout(['an approved iDEAL'])).toBe('');
});

test('what cannot be learned is a question, a method that is gone is no lack, and no other host is called', async ({
  project,
  sandboxWith,
  kept,
}) => {
  const calls = [];
  const { port } = kept(await listen((request, response) => calls.push(request.url) && response.end()));
  // The guard refuses this address, and it leads to this machine all the same.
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
  const own = `${OWN_LINES}account: { offers: CBC }\n`;
  project.write('sandbox.yaml', own);
  const { code, output } = await project.cli(['doctor']);
  const lines = parse(linesIn(output));

  expect(code, output).toBe(1);
  expect(calls).toEqual([]);
  expect(output).toMatch(/- How does a tester approve a payment on iDEAL's page\?.* The page also wanted \[::ffff/);
  expect(output).toContain('MISS  CBC is no longer offered, so its flows fail.');
  expect(lines.pages).toBeUndefined();
  expect(lines.account.lacks.toSorted()).toEqual(NOT_NEEDED.toSorted());
  expect(lines.account.offers).toContain('CBC');
  expect(project.read('sandbox.yaml')).toBe(own);
});

test('what was learned is printed if the file cannot be written', async ({ project, sandboxWith }) => {
  const halfEdited = 'pages: [\n';
  const editing = (_call, forward) => project.write('sandbox.yaml', halfEdited) && forward();
  await sandboxWith(together([editing, fewMethods, without(['IDEAL', 'VISA', 'MASTERCARD', 'BANK_TRANSFER'])]));
  const { code, output } = await project.cli(['doctor', '--write']);

  expect(code, output).toBe(1);
  expect(output).toMatch(/MISS {2}Nothing is written to sandbox.yaml. sandbox.yaml:\d/);
  expect(output).toContain('MISS  The @smoke flows need MASTERCARD, VISA, IDEAL');
  expect(parse(linesIn(output)).account.offers).toEqual(['KBC', 'CBC']);
  expect(project.read('sandbox.yaml')).toBe(halfEdited);
});

test('the doctor stops at wrong credentials', async ({ project, sandboxWith }) => {
  await sandboxWith();

  expect(await project.cli(['doctor'], { CHECKOUT_MERCHANT_KEY: 'another' })).toMatchObject({
    code: 2,
    output: expect.stringMatching(/MISS .*check CHECKOUT_MERCHANT_KEY.\n$/),
  });
});
