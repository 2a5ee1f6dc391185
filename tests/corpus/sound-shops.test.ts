import { expect, test } from '../support/fixtures';
import { compiled, complaintsIn, GIFT_SHOP } from '../support/project';
import { writeScenarioForFrames } from '../support/stories';

const soundServer = (name) => `${compiled('tests/support/sound-shops')}.SOUND_SHOPS['${name}']`;
const soundShop = (name) => `${GIFT_SHOP}(${soundServer(name)})`;

/** The flows that each difference bears on. */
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

test('sound shops that pay in one tab, or beside the checkout, pass', async ({ project }) => {
  const cases = Object.entries(FLOWS).map(([name, titles]) => ({ name, titles, server: soundServer(name) }));
  writeScenarioForFrames(project);

  expect(complaintsIn(await project.playGiftShops(cases))).toEqual([]);
});

test('a shop that skips the fingerprint passes, and is told so in place of advice to change the card', async ({
  project,
}) => {
  const stalling = ['--grep=a passed 3DS v2|never loads', '--trace=off', '--workers=1'];
  project.useShop(soundShop('skips the fingerprint'));
  const { flows, output } = await project.flows(stalling);
  project.write('sandbox.yaml', 'cards: { threeDs2: noFingerprint }');
  const otherCard = await project.flows(['--grep=never loads', '--trace=off']);

  expect(flows, output).toMatchObject([
    { status: 'passed' },
    { status: 'not applicable', detail: expect.stringMatching(/^The shop skipped the fingerprint/) },
  ]);
  expect(otherCard.flows).toMatchObject([
    { failureClass: 'set-up', detail: expect.stringMatching(/Change cards.threeDs2/) },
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

test('a shop that shows the paid order or an empty basket in place of a second checkout is not accused', async ({
  project,
}) => {
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  project.write('flows/scenarios/twice.yaml', PAYS_TWICE);
  const [paidOrder, emptyBasket] = await project.playEach(
    ['the paid order', 'an empty basket'].map((second) => ({
      shop: `{ ...${soundShop(`shows ${second} in place of a second checkout`)}, openOrder: undefined }`,
      titles: ['pays twice', 'bank after approving'],
    })),
  );

  expect(paidOrder.flows).toMatchObject([{ status: 'passed' }, { status: 'passed' }]);
  expect(emptyBasket.flows).toMatchObject([
    { status: 'not applicable', detail: expect.stringContaining('Give the shop an openOrder') },
    { status: 'passed' },
  ]);
});
