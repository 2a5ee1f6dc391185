import { listen } from '../../helpers/basics/listen';
import { expect, test } from '../support/fixtures';
import { GIFT_SHOP } from '../support/project';

/** The gift shop, with `then` run after its checkout has started. It may return another Pay button. */
const withPay = (then) => `((shop) => ({ ...shop, async startCheckout(page, checkout) {
  const { pay } = await shop.startCheckout(page, checkout);
  return { pay: (await (${then})(page, checkout)) ?? pay };
} }))(${GIFT_SHOP}())`;
const run = (project, grep, ...more) => project.flows([`--grep=${grep}`, '--trace=off', '--workers=1', ...more]);
const statusesOf = ({ flows }) => flows.map(({ status }) => status);

test.describe('A shop that cannot be worked', () => {
  test('a wrong Pay locator fails one flow, and stops the other browser flows', async ({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    project.useShop(withPay(`(page) => page.locator('#no-such-button')`));
    const { flows, output, code } = await run(project, '@smoke|a Visa card is authorized', '--retries=1');

    expect(statusesOf({ flows }), output).toEqual([
      'failed',
      ...Array(3).fill('skipped'),
      'passed',
      ...Array(4).fill('skipped'),
    ]);
    expect(output.match(/It was waiting for locator\('#no-such-button'\)/g)).toHaveLength(1);
    expect(output.match(/.*cannot be worked.*/g)).toEqual([expect.stringMatching(/7 × .*none of its methods/)]);
    expect(code).toBe(1);
  });

  test('a shop with one broken method has all its flows run', async ({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    project.useShop(withPay(`(page, { card }) => card && page.locator('#no-such-button')`));
    const played = await run(project, 'a passed 3DS v1|an approved KBC');

    expect(statusesOf(played), played.output).toEqual(['failed', 'passed']);
  });

  test("a Pay that the shop never answers fails as that, and not at the flow's time limit", async ({
    project,
    kept,
  }) => {
    const { port } = kept(await listen(() => {}));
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

  test('a shop that does not start is told of once, and the flows by API still run', async ({ project }) => {
    project.useShop(`{ ...${GIFT_SHOP}(), start() { throw new Error('Port 80 is taken'); } }`);
    const played = await run(project, '@3ds1');

    expect(statusesOf(played), played.output).toEqual(['failed', 'skipped', 'passed', 'passed']);
    expect(played.flows[0]).toMatchObject({ failureClass: 'set-up', detail: expect.stringMatching(/start.*Port 80/) });
  });

  test('a Pay button that comes late is waited for, whatever brings it', async ({ project, kept }) => {
    const LATE_MS = 3000;
    const { port } = kept(
      await listen((_, response) =>
        setTimeout(() => response.writeHead(204, { 'access-control-allow-origin': '*' }).end(), LATE_MS),
      ),
    );
    const ways = {
      100: `setTimeout(show, ${LATE_MS})`,
      200: `fetch('http://127.0.0.1:${port}').then(show)`,
      300: `document.body.animate({ opacity: [0.9, 1] }, ${LATE_MS}).onfinish = show`,
      400: `new Worker(URL.createObjectURL(new Blob(['setTimeout(() => postMessage(0), ${LATE_MS})']))).onmessage = show`,
    };
    const late = `(page, { amount }) => page.evaluate(\`{
      const button = document.querySelector('#buy');
      button.remove();
      const show = () => document.forms[0].append(button);
      \${${JSON.stringify(ways)}[amount]};
    } undefined\`)`;
    project.useOwnFlowsOnly(`shop: ${withPay(late)}`);
    project.writeFlow(
      'late',
      `for (const amount of [${Object.keys(ways)}]) test('late ' + amount, ({ shopper }) => shopper.paysWith('kbc', { amount }));`,
    );
    const played = await run(project, 'late');

    expect(statusesOf(played), played.output).toEqual(Array(4).fill('passed'));
  });
});
