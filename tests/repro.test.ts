import { expect, test } from './support/fixtures';
import { everyFileIn } from './support/outputs';

const TICKET = `shopper: { device: Pixel 7, locale: nl-BE, timeZone: Asia/Tokyo, screen: 400x800, colorDepth: 30 }
order: { amount: 19.99, currency: EUR }
attempts: [{ method: card-3ds2, bank: approve }]
expect: { order: authorized }
`;

test("a scenario that holds is not reproduced, and the provider sees the shopper's device", async ({
  project,
  sandboxWith,
}) => {
  const bodies = [];
  await sandboxWith((call, forward) => bodies.push(call.body) && forward());
  const { code, output } = await project.cli(['repro', project.write('ticket.yaml', TICKET)]);
  const kept = everyFileIn(project.path('repro-results')).map(([name]) => name.split('/')[1]);

  expect(output).toMatch(
    /shopper +pays EUR 19.99[\s\S]*provider +says pid\w+ is AUTHORIZED[\s\S]*shop +shows paid[\s\S]*Result: not reproduced/,
  );
  expect(code).toBe(0);
  expect(kept).toEqual(expect.arrayContaining(['trace.zip', 'outcome.png']));
  expect(bodies.find((body) => body.includes('user_agent'))).toContain('Pixel 7');
  expect(JSON.parse(bodies.find((body) => body.includes('"browser_info"'))).browser_info).toMatchObject({
    language: 'nl-BE',
    time_zone_offset: -540,
    screen_width: 400,
    color_depth: 30,
  });
});

test('a broken expectation is reproduced, each time it is played', async ({ project }) => {
  const ticket = TICKET.replace('card-3ds2, bank: approve', 'kbc, bank: decline').replace(
    'colorDepth: 30',
    'network: slow',
  );

  expect(await project.cli(['repro', project.write('ticket.yaml', ticket), '--repeat=2'])).toMatchObject({
    code: 1,
    output: expect.stringMatching(/The order is canceled[\s\S]*Result: reproduced on the stand-in, 2 of 2 times/),
  });
});

test('a refusal exits 2 before any request is sent', async ({ project, sandboxWith }) => {
  const routes = [];
  await sandboxWith((call, forward) => routes.push(call.route) && forward());
  project.write('ticket.yaml', TICKET.replace('19.99', '1.000'));

  expect(await project.cli(['repro', 'ticket.yaml'])).toMatchObject({
    code: 2,
    output: expect.stringMatching(/^ticket.yaml:2: order.amount: "1.000" is ambiguous.*\n$/),
  });
  expect(routes).toEqual([]);
});
