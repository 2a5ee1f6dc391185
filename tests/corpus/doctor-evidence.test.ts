import { parse } from 'yaml';
import { expect, shareRun, test } from '../support/fixtures';
import { fewMethods } from '../support/other-provider';
import { ROUTES, together, without } from '../support/proxy';

const FEWEST_METHODS = together([fewMethods, without(['CBC', 'BANK_TRANSFER'])]);

test.describe('doctor --write, where a card is refused for 4 s, and refunds and the /cse/ script get 404', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    let downUntil = 0;
    const faults = (call, forward) => {
      if (call.route.includes('/cse/') || ROUTES.refund.test(call.route)) return { status: 404 };
      if (!ROUTES.start.test(call.route) || !call.body.includes('5100000000000008')) return forward();
      downUntil ||= Date.now() + 4000;
      return Date.now() < downUntil ? { status: 400, body: '{"messages":["Try later"]}' } : forward();
    };
    await sandboxWith(together([faults, FEWEST_METHODS]));
    return project.cli(['doctor', '--write']);
  });

  test('keeps the card, and records what it saw twice', ({ run, project }) => {
    const { cards } = parse(project.read('sandbox.yaml'));

    expect([cards.mastercard, cards.frictionless], run.output).toEqual([undefined, 'confirmed']);
  });

  test('says that the failure was seen once', ({ run }) => {
    expect(run.output).toMatch(/note {2}Not seen again, so it does not count: cards.mastercard .*Try later/);
  });

  test('asks about the refund and the script, and about nothing else', ({ run }) => {
    expect(run.output.match(/(?<=^ {2}- ).*\?/gm), run.output).toEqual([
      'Why does "Refund the payment" fail for this account?',
      'Is client-side encryption, by the /cse/ script, enabled for this account?',
    ]);
  });

  test('exits 1', ({ run }) => {
    expect(run.code).toBe(1);
  });
});

test.describe('doctor --write on a separate stand-in that makes no default capture', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    await sandboxWith(FEWEST_METHODS, { identifiesItself: true, capture: 'none' });
    project.write('sandbox.yaml', 'timeouts: { pending: 0.3, recheck: 0.1 }\n');
    const before = project.read('sandbox.yaml');
    return { before, ...(await project.cli(['doctor', '--write'])) };
  });

  test('writes nothing, and says why', ({ run, project }) => {
    expect(project.read('sandbox.yaml')).toBe(run.before);
    expect(run.output).toContain('Nothing is written, as a stand-in says nothing about your account.');
  });

  test("prints the line that fits the stand-in, and no list of the account's methods", ({ run }) => {
    expect(parse(run.output.split('use for the sandbox:')[1]), run.output).toEqual({ account: { capture: 'none' } });
  });
});
