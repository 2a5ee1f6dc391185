import { expect, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';
import { GIFT_SHOP } from '../support/project';
import { ROUTES } from '../support/proxy';

const FLOW = '--grep=encrypted in the page';

test('the provider gets only the encrypted card, and that is in no output', async ({ project, sandboxWith }) => {
  const cards = [];
  await sandboxWith((call, forward) => {
    if (ROUTES.start.test(call.route)) cards.push(JSON.parse(call.body).card_details);
    return forward();
  });
  const { code, output } = await project.cli(['run', FLOW, '--trace=on']);
  const { data } = cards[0].encrypted_card_details;
  // Letters and digits alone look the same in any escaping.
  const [part] = data.split(/\W/).sort((a, b) => b.length - a.length);
  const outputs = everyFileIn(project.folder);

  expect(code, output).toBe(0);
  expect(cards).toEqual([{ browser_information: expect.anything(), encrypted_card_details: { data } }]);
  expect(outputs.some(([name, bytes]) => /trace.zip/.test(name) && bytes.includes('"encrypted":"[hidden]"'))).toBe(
    true,
  );
  expect(outputs.filter(([, bytes]) => bytes.includes(part)).map(([name]) => name)).toEqual([]);
});

test('a provider without the script is drift, and a shop that does not encrypt is not run', async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith((call, forward) => (call.route.includes('/cse/') ? { status: 404 } : forward()));
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  const { flows, output } = await project.flows([FLOW, '--trace=off']);
  project.useShop(`${GIFT_SHOP}()`);
  const plain = await project.flows([FLOW, '--trace=off']);

  expect(flows, output).toMatchObject([
    { failureClass: 'contract drift', detail: expect.stringContaining('/cse/ script') },
  ]);
  expect(plain.flows).toMatchObject([
    { status: 'not applicable', detail: expect.stringContaining('does not encrypt') },
  ]);
});
