import { listen } from '../../helpers/basics/listen';
import { expect, test } from '../support/fixtures';
import { GIFT_SHOP } from '../support/project';
import { onAnswer, onPayments, together } from '../support/proxy';

const statusesOf = ({ flows }) => flows.map(({ status }) => status);

/** Counts token pages from 1, and answers a request for page 0 with `pageZero`. */
const countingFromOne = (pageZero) => (call, forward) => {
  const page = /tokens\?page=(\d+)/.exec(call.url)?.[1];
  if (page === undefined) return forward();
  if (page === '0' && pageZero) return pageZero;
  return forward({ ...call, url: call.url.replace(/\d+$/, String(Math.max(0, page - 1))) });
};

const onTokens = (edit) => onAnswer(/\/tokens(\/|$)/, (json) => void [json].flat().forEach(edit));

test("the token flows pass where pages start at 1, and a token has no bank's details", async ({
  project,
  sandboxWith,
}) => {
  const withoutDetails = onTokens((token) => delete token.additional_ideal_token_details);
  await sandboxWith(together([withoutDetails, countingFromOne({ status: 200, body: '[]' })]));

  expect(await project.complaintsAbout(['tokens are listed', 'the shopper confirms is', 'the shopper rejects'])).toBe(
    '',
  );
});

test("an issuer's logo on a host that is refused is checked by its src, and never loaded", async ({
  project,
  sandboxWith,
  kept,
}) => {
  const loads = [];
  const { port } = kept(await listen((request, response) => loads.push(request.url) && response.end()));
  // The guard refuses this address, and it leads to this machine all the same.
  const logo = `http://[::ffff:127.0.0.1]:${port}/logo.svg`;
  await sandboxWith(
    onTokens(({ additional_ideal_token_details: bank }) => Object.assign(bank ?? {}, { issuer_logo_url: logo })),
  );
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  const flow = ['--grep=the shopper confirms is', '--trace=off'];
  const sound = await project.flows(flow);
  project.useShop(`((shop) => ({ ...shop, async startCheckout(page, checkout) {
    const started = await shop.startCheckout(page, checkout);
    await page.locator('img').evaluate((image) => image.remove());
    return started;
  } }))(${GIFT_SHOP}())`);
  const faulty = await project.flows(flow);

  expect(statusesOf(sound), sound.output).toEqual(['passed']);
  expect(faulty.flows).toMatchObject([{ failureClass: 'shop', detail: expect.stringContaining('name and logo') }]);
  expect(loads).toEqual([]);
});

test('a conversion is accepted as far as it is declared, and a draft declares it', async ({ project, sandboxWith }) => {
  const euros = { amount: 84, currency: 'EUR' };
  await sandboxWith(
    onPayments(({ authorization, captures = [] }) => {
      for (const money of [authorization, ...captures]) Object.assign(money, euros);
    }),
  );
  const payments = [{ id: 'pid1000000001t', method: 'IDEAL', authorization: { ...euros, state: 'AUTHORIZED' } }];
  project.write('order.json', JSON.stringify({ amount: 100, currency: 'USD', payments }));
  await project.cli(['repro', '--from-order', 'order.json', 'draft.yaml']);
  project.write('flows/scenarios/own-draft.yaml', project.read('draft.yaml').replace('title: ', 'title: own '));
  project.useShop('undefined');
  project.writeFlow(
    'own',
    `for (const paidAs of [{ currency: 'EUR', amount: 84 }, { currency: 'EUR', amount: 85 }, { currency: 'GBP' }, undefined])
      test('own ' + JSON.stringify(paidAs), async ({ shopper, bank }) => {
        const payment = await shopper.paysWith('ideal', { amount: 100, currency: 'USD', paidAs });
        await bank.approves(payment);
        await expect(payment).toSettleAs('AUTHORIZED');
        await expect(payment).toBePaid();
        await expect(payment).toHaveCapture({ amount: 84 });
      });`,
  );
  const { flows, output } = await project.flows(['--grep= own [{ui]', '--trace=off', '--workers=1']);

  expect(project.read('draft.yaml')).toContain('# A payment was converted to EUR 0.84');
  expect(
    flows.map(({ status, detail }) => detail ?? status),
    output,
  ).toEqual([
    'passed',
    'passed',
    expect.stringMatching(/wrong amount: EUR 0.84.\nExpected: AUTHORIZED for EUR 0.85/),
    expect.stringMatching(/wrong currency: EUR 0.84/),
    expect.stringMatching(/wrong currency: EUR 0.84. If the method converts, declare that with paidAs/),
  ]);
});
