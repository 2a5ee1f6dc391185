import { expect, test } from '../support/fixtures';
import { scenarioOf } from '../support/scenarios';

const TICKET = `shopper: { device: Pixel 7, locale: nl-BE, timeZone: Asia/Tokyo, screen: 400x800, network: slow }
order: { amount: 19.99, currency: EUR }
attempts: [{ method: kbc, bank: decline }]
expect: { order: authorized }
`;

test('a broken expectation is reproduced each time that it is played', async ({ project }) => {
  expect(await project.cli(['repro', project.write('ticket.yaml', TICKET), '--repeat=2'])).toMatchObject({
    code: 1,
    output: expect.stringMatching(/The order is canceled.*Result: reproduced on the stand-in, 2 of 2 times/s),
  });
});

for (const [mistake, ticket, message] of [
  ['an ambiguous amount', TICKET.replace('19.99', '1.000'), /^ticket.yaml:2: order.amount: "1.000" is ambiguous.*\n$/],
  [
    'a misspelt action',
    scenarioOf('pay: kbc, shop: add-to-baskit'),
    /ticket.yaml:4: steps\[2\]: the shop has no action "add-to-baskit". Did you mean "add-to-basket"\?/,
  ],
]) {
  test(`a scenario with ${mistake} exits 2 before any request is sent`, async ({ project, sandboxWith }) => {
    const routes = [];
    await sandboxWith((call, forward) => routes.push(call.route) && forward());
    project.write('ticket.yaml', ticket);

    expect(await project.cli(['repro', 'ticket.yaml'])).toMatchObject({
      code: 2,
      output: expect.stringMatching(message),
    });
    expect(routes).toEqual([]);
  });
}
