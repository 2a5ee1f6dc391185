import { expect, test } from '../support/fixtures';
import { compiled, failuresIn, GIFT_SHOP } from '../support/project';
import { writeScenarioForFrames } from '../support/scenarios';
import { flowIn, shareCases } from '../support/shared-cases';

const soundServer = (name) => `${compiled('tests/support/sound-shops')}.SOUND_SHOPS['${name}']`;
const soundShop = (name) => `${GIFT_SHOP}(${soundServer(name)})`;

/** For each sound shop, the titles of the flows that its difference could affect. */
const FLOWS = {
  'makes a provider order per attempt': ['First card refused', 'Another attempt fails'],
  'returns to another host name': ['Another attempt fails', 'another browser', 'Refresh and Back'],
  'returns through several redirects': ['another browser', 'Refresh and Back'],
  'returns into a single-page app': ['another browser', 'Refresh and Back'],
  'calls authenticate twice': ['a frictionless', 'no fingerprint step', 'a soft decline', 'falls back'],
  'opens the bank in a new tab': ['First card refused', 'double click', 'bank after approving', 'never loads'],
  'gives no return URLs, and waits in the opener': ['an approved KBC'],
  'opens the bank in a frame': ['a frictionless', 'returns elsewhere', 'Refresh and Back'],
  'opens the bank in a pop-up that closes itself': ['a failed 3DS v1', 'another browser', 'Refresh and Back'],
};

test.describe('the flows pass on a shop that', () => {
  const cases = Object.entries(FLOWS).map(([name, titles]) => ({ name, titles, server: soundServer(name) }));
  const test = shareCases(({ project }) => {
    writeScenarioForFrames(project);
    return project.playGiftShops(cases);
  });

  for (const { name } of cases) test(name, ({ played }) => expect(failuresIn([played])).toEqual([]));
});

test.describe('on a shop that skips the fingerprint', () => {
  const test = shareCases(({ project }) => {
    project.useShop(soundShop('skips the fingerprint'));
    return project.flows(['--grep=a passed 3DS v2|never loads', '--trace=off', '--workers=1']);
  });

  test('a 3DS v2 payment passes', ({ result }) => {
    expect(flowIn(result, 'a passed 3DS v2').status, result.output).toBe('passed');
  });

  test('the flow that stalls the fingerprint is not applicable', ({ result }) => {
    expect(flowIn(result, 'never loads')).toMatchObject({
      status: 'not applicable',
      detail:
        'The shop skipped the fingerprint that the provider offers for this card, so the flow cannot stall that step.',
    });
  });
});

test('a card with no fingerprint step is blamed on the set-up, even if the shop skips that step', async ({
  project,
}) => {
  project.useShop(soundShop('skips the fingerprint'));
  project.write('sandbox.yaml', 'cards: { threeDs2: noFingerprint }');
  const { flows, output } = await project.flows(['--grep=never loads', '--trace=off']);

  expect(flows, output).toMatchObject([
    {
      failureClass: 'set-up',
      detail: 'The card has no fingerprint step. Change cards.threeDs2 in the sandbox file.',
    },
  ]);
});

test("the bank's frame returns to a shop on loopback from a provider on a public address", async ({
  project,
  sandboxWith,
}) => {
  const { port } = new URL((await sandboxWith()).baseUrl);
  // Chromium then treats the stand-in as public, though it never leaves this machine.
  const args = [`--ip-address-space-overrides=127.0.0.1:${port}=public`];
  project.useShop(`${soundShop('opens the bank in a frame')}, use: ${JSON.stringify({ launchOptions: { args } })}`);
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  const { flows, output } = await project.flows(['--grep=a passed 3DS v1', '--trace=off', '--workers=1']);

  expect(flows, output).toMatchObject([{ status: 'passed' }]);
});

const PAYS_TWICE = `{ title: pays twice, order: { amount: 5, currency: EUR }, expect: { order: authorized },
  attempts: [{ method: card-frictionless, bank: approve }, { method: kbc, bank: decline }] }`;

test.describe('a shop with no openOrder that, in place of a second checkout, shows', () => {
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    project.write('flows/scenarios/twice.yaml', PAYS_TWICE);
    return project.playEach(
      ['the paid order', 'an empty basket'].map((page) => ({
        shop: `{ ...${soundShop(`shows ${page} in place of a second checkout`)}, openOrder: undefined }`,
        titles: ['pays twice', 'bank after approving'],
      })),
    );
  });

  test('the paid order passes a second attempt', ({ result: [paidOrder] }) => {
    const flow = flowIn(paidOrder, 'pays twice');

    expect(flow.status, flow.detail).toBe('passed');
  });

  test('the paid order passes a tab that is closed at the bank', ({ result: [paidOrder] }) => {
    const flow = flowIn(paidOrder, 'bank after approving');

    expect(flow.status, flow.detail).toBe('passed');
  });

  test('an empty basket passes a second attempt', ({ result: [, emptyBasket] }) => {
    const flow = flowIn(emptyBasket, 'pays twice');

    expect(flow.status, flow.detail).toBe('passed');
  });

  test('an empty basket is not judged on a tab that is closed at the bank', ({ result: [, emptyBasket] }) => {
    expect(flowIn(emptyBasket, 'bank after approving')).toMatchObject({
      status: 'not applicable',
      detail: "A second visit to the checkout shows no outcome. Add openOrder to the shop's adapter.",
    });
  });
});
