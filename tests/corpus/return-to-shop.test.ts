import { expect, test } from '../support/fixtures';
import { compiled } from '../support/project';
import { shareCases } from '../support/shared-cases';

/** Returns the source of a gift shop whose return URL is /gate, and which answers `routes` itself. */
const returningThroughGate = (routes) =>
  `(({ returningTo, redirect, onHost }) => returningTo((origin, query) => origin + '/gate?' + query, ${routes}))(${compiled('tests/support/sound-shops')})`;

const FAULTS = [
  {
    name: 'loops',
    routes: `{ '/gate': () => redirect('/login'), '/login': () => redirect('/gate') }`,
    message:
      /^The shop's page did not load: net::ERR_TOO_MANY_REDIRECTS.\nVisited: .*returnFromAuthorization → .*\/gate → .*\/login → .*\/gate/,
  },
  {
    name: 'drops the connection',
    routes: `{ '/gate': (search, origin, request) => request.socket.destroy() }`,
    message:
      /^The shop's page did not load: net::ERR_(EMPTY_RESPONSE|CONNECTION_\w+).\nVisited: .*returnFromAuthorization → .*\/gate/,
  },
  {
    name: 'lands on another storefront',
    routes: `{ '/gate': (search, origin) => redirect(onHost(origin, 'cadeaux') + '/'), '/': () => ({ body: 'Bienvenue' }) }`,
    message:
      /^The shop shows no outcome after 4 s.\nExpected: paid\nReceived: "Bienvenue" .*\nVisited: .*returnFromAuthorization → .*\/gate → http:..cadeaux.localhost/,
  },
];

test.describe('the shop is blamed, with the URLs that were passed, if its return page', () => {
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    return project.playGiftShops(
      FAULTS.map(({ name, routes }) => ({
        name,
        titles: ['notification comes before'],
        server: returningThroughGate(routes),
        isFaulty: true,
      })),
    );
  });

  for (const { name, message } of FAULTS) {
    test(name, ({ played: { flows } }) => {
      expect(flows).toMatchObject([{ failureClass: 'shop', detail: expect.stringMatching(message) }]);
    });
  }
});

test('a provider that does not send the shopper back is contract drift, whatever its page says', async ({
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
