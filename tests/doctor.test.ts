import { parse } from 'yaml';
import { expect, test } from './support/fixtures';

const inDutch = async (call, forward) => {
  const answer = await forward();
  if (!call.route.includes('idealbanksimulator')) return answer;
  return { ...answer, body: answer.body.replace('>Approve<', '>Akkoord<').replace('>Decline<', '>Afbreken<') };
};

test('the lines that the doctor prints cure the misses that it finds', async ({ project, sandboxWith }) => {
  const cards = { '5555555555554550': 'challenge', '5100000000000008': 'v1' };
  const { password } = await sandboxWith(inDutch, { capture: 'none', cards });
  const first = await project.cli(['doctor']);
  const lines = first.output.split('run the doctor again:')[1];

  expect(first.code, first.output).toBe(1);
  expect(first.output).toContain('CHECKOUT_PASSWORD is set, from the environment');
  expect(first.output).toMatch(/cards.threeDs1 \(ending 4550\) takes a 3DS v2 challenge, but should take 3DS v1/);
  expect(first.output).not.toMatch(new RegExp(`${password}|\\d{13}`));
  expect(project.read('doctor-results/ideal-approve.html')).toContain('Akkoord');
  expect(parse(lines)).toMatchObject({
    pages: { ideal: { approve: 'button:has-text("Akkoord")', decline: 'button:has-text("Afbreken")' } },
    account: { capture: 'none' },
  });

  project.write('sandbox.yaml', lines);
  expect(await project.cli(['doctor'])).toMatchObject({ code: 0, output: expect.stringContaining('No misses') });
  const { flows, output } = await project.flows([
    '--grep=a passed 3DS v1|an approved iDEAL',
    '--trace=off',
    '--workers=1',
  ]);
  expect(flows, output).toMatchObject([{ status: 'passed' }, { status: 'passed' }]);
});

test('the doctor stops at wrong credentials', async ({ project, sandboxWith }) => {
  await sandboxWith();

  expect(await project.cli(['doctor'], { CHECKOUT_MERCHANT_KEY: 'another' })).toMatchObject({
    code: 2,
    output: expect.stringMatching(/MISS .*check CHECKOUT_MERCHANT_KEY.\n$/),
  });
});
