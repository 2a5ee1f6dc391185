import { expect, test } from '../support/fixtures';
import { compiled } from '../support/project';

const returning = (routes) =>
  `(({ returningTo, redirect, onHost }) => returningTo((origin, query) => origin + '/gate?' + query, ${routes}))(${compiled('tests/support/sound-shops')})`;

const FAULTS = [
  [
    'loops',
    `{ '/gate': () => redirect('/login'), '/login': () => redirect('/gate') }`,
    /did not load: net::ERR_TOO_MANY_REDIRECTS.\nPassed: .*returnFromAuthorization → .*\/gate → .*\/login → .*\/gate/,
  ],
  [
    'drops the connection',
    `{ '/gate': (search, origin, request) => request.socket.destroy() }`,
    /did not load: net::ERR_(EMPTY_RESPONSE|CONNECTION_\w+).\nPassed: .*returnFromAuthorization → .*\/gate/,
  ],
  [
    'lands on another storefront',
    `{ '/gate': (search, origin) => redirect(onHost(origin, 'cadeaux') + '/'), '/': () => ({ body: 'Bienvenue' }) }`,
    /shows no outcome[\s\S]*Bienvenue.*\nPassed: .*returnFromAuthorization → .*\/gate → http:..cadeaux.localhost/,
  ],
];

test("a return page that loops, breaks or strays is the shop's fault, with the URLs passed", async ({ project }) => {
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  const titles = ['notification comes before'];
  const cases = FAULTS.map(([name, routes, message]) => ({
    name,
    message,
    titles,
    server: returning(routes),
    isFaulty: true,
  }));

  for (const { name, flows, message } of await project.playGiftShops(cases))
    expect.soft(flows, name).toMatchObject([{ failureClass: 'shop', detail: expect.stringMatching(message) }]);
});

test('a provider that keeps the shopper is not blamed on the shop, whatever its page says', async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith(async (call, forward) => {
    const answer = await forward();
    if (!call.route.endsWith('returnFromAuthorization')) return answer;
    return { status: 200, headers: { 'content-type': 'text/html' }, body: '<h1>Payment received</h1>' };
  });
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  const { flows, output } = await project.flows(['--grep=an approved KBC', '--trace=off']);

  expect(flows, output).toMatchObject([
    {
      failureClass: 'contract drift',
      detail: expect.stringMatching(/did not send the shopper back[\s\S]*Payment received/),
    },
  ]);
});
