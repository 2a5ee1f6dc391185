import { expect, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';
import { GIFT_SHOP } from '../support/project';
import { ROUTES } from '../support/proxy';
import { shareCases } from '../support/shared-cases';

const FLOW = '--grep=encrypted in the page';

test.describe('a card that is encrypted in the page', () => {
  const test = shareCases(async ({ project, sandboxWith }) => {
    const cards = [];
    await sandboxWith((call, forward) => {
      if (ROUTES.start.test(call.route)) cards.push(JSON.parse(call.body).card_details);
      return forward();
    });
    const { code, output } = await project.cli(['run', FLOW, '--trace=on']);
    expect(code, output).toBe(0);
    // The outputs are searched for the longest run of letters and digits, which no escaping changes.
    const [part] = cards[0].encrypted_card_details.data.split(/\W/).sort((a, b) => b.length - a.length);
    const outputs = everyFileIn(project.folder);
    const filesWith = (text) => outputs.filter(([, bytes]) => bytes.includes(text)).map(([name]) => name);
    return { cards, filesWithCard: filesWith(part), filesWithMask: filesWith('"encrypted":"[hidden]"') };
  });

  test('reaches the provider in no other form', ({ result: { cards } }) => {
    expect(cards).toEqual([
      {
        browser_information: { shopper_ip: '127.0.0.1', accept: '*/*', user_agent: expect.any(String) },
        encrypted_card_details: { data: expect.any(String) },
      },
    ]);
  });

  test('is masked in the trace', ({ result: { filesWithMask } }) => {
    expect(filesWithMask).toContainEqual(expect.stringContaining('trace.zip'));
  });

  test('is in no output', ({ result: { filesWithCard } }) => {
    expect(filesWithCard).toEqual([]);
  });
});

test.describe('on a provider without the encryption script, the flow', () => {
  test.beforeEach(async ({ project, sandboxWith }) => {
    await sandboxWith((call, forward) => (call.route.includes('/cse/') ? { status: 404 } : forward()));
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  });

  test('fails as contract drift', async ({ project }) => {
    const { flows, output } = await project.flows([FLOW, '--trace=off']);

    expect(flows, output).toMatchObject([
      {
        failureClass: 'contract drift',
        detail: "Encrypt the card: the provider's /cse/ script did not load, or gives no cseEncrypt.",
      },
    ]);
  });

  test('is not applicable to a shop that does not encrypt', async ({ project }) => {
    project.useShop(`${GIFT_SHOP}()`);
    const { flows, output } = await project.flows([FLOW, '--trace=off']);

    expect(flows, output).toMatchObject([
      { status: 'not applicable', detail: "The shop's page does not encrypt cards with cseEncrypt." },
    ]);
  });
});
