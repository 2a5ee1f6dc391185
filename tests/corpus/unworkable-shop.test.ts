import { listen } from '../../helpers/basics/listen';
import { expect, test } from '../support/fixtures';
import { withPay } from '../support/pay-button';
import { flowIn, shareCases } from '../support/shared-cases';

const run = (project, grep) => project.flows([`--grep=${grep}`, '--trace=off', '--workers=1']);
const statusesOf = ({ flows }) => flows.map(({ status }) => status);

test('a shop with one broken method has all its flows run', async ({ project }) => {
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  project.useShop(withPay(`(page, { card }) => card && page.locator('#no-such-button')`));
  const played = await run(project, 'a passed 3DS v1|an approved KBC');

  expect(statusesOf(played), played.output).toEqual(['failed', 'passed']);
});

test("a Pay that the shop never answers fails as that, and not at the flow's time limit", async ({
  project,
  stopAfterTest,
}) => {
  const { port } = stopAfterTest(await listen(() => {}));
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  const redirect = `(page) => page.locator('form').evaluate((form) => { form.action = 'http://gifts.localhost:${port}/pay'; })`;
  project.useShop(`{ ...${withPay(redirect)}, methods: ['kbc'] }`);
  const { flows, output } = await run(project, 'an approved KBC');

  expect(flows, output).toMatchObject([
    {
      failureClass: 'shop',
      detail: expect.stringMatching(/^4 s after Pay .* still waiting.*\nRequest: +POST .*\/pay$/),
    },
  ]);
});

test.describe('A Pay button that comes late is waited for', () => {
  const LATE_MS = 3000;
  /** Source text that calls `show` late. `SLOW_URL` answers late. */
  const CAUSES = {
    'a timer': `setTimeout(show, ${LATE_MS})`,
    'a request': 'fetch(SLOW_URL).then(show)',
    'an animation': `document.body.animate({ opacity: [0.9, 1] }, ${LATE_MS}).onfinish = show`,
    'a web worker': `new Worker(URL.createObjectURL(new Blob(['setTimeout(() => postMessage(0), ${LATE_MS})']))).onmessage = show`,
  };

  const test = shareCases(async ({ project, stopAfterTest }) => {
    const { port } = stopAfterTest(
      await listen((_, response) =>
        setTimeout(() => response.writeHead(204, { 'access-control-allow-origin': '*' }).end(), LATE_MS),
      ),
    );
    // Each flow chooses its cause by the amount.
    const late = `(page, { amount }) => page.evaluate(\`{
      const SLOW_URL = 'http://127.0.0.1:${port}';
      const button = document.querySelector('#buy');
      button.remove();
      const show = () => document.forms[0].append(button);
      \${${JSON.stringify(Object.values(CAUSES))}[amount - 100]};
    } undefined\`)`;
    project.useOwnFlowsOnly(`shop: ${withPay(late)}`);
    project.writeFlow(
      'late',
      `for (const [index, cause] of ${JSON.stringify(Object.keys(CAUSES))}.entries())
        test('late: ' + cause, ({ shopper }) => shopper.paysWith('kbc', { amount: 100 + index }));`,
    );
    return run(project, 'late');
  });

  for (const cause of Object.keys(CAUSES)) {
    test(`after ${cause}`, ({ result }) => {
      expect(flowIn(result, cause).status, result.output).toBe('passed');
    });
  }
});
