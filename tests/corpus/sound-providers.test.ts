import { listen } from '../../helpers/basics/listen';
import { expect, test } from '../support/fixtures';
import { GIFT_SHOP } from '../support/project';
import { onAnswer, onPayments, together } from '../support/proxy';
import { flowIn, shareCases } from '../support/shared-cases';
import { countingPagesFromOne } from '../support/token-pages';

const onTokens = (edit) => onAnswer(/\/tokens(\/|$)/, (json) => void [json].flat().forEach(edit));

test.describe("where pages start at 1 and a token has no bank's details, this flow passes:", () => {
  const TITLES = ['tokens are listed', 'the shopper confirms is', 'the shopper rejects'];
  const test = shareCases(async ({ project, sandboxWith }) => {
    const withoutDetails = onTokens((token) => delete token.additional_ideal_token_details);
    await sandboxWith(together([withoutDetails, countingPagesFromOne({ status: 200, body: '[]' })]));
    return project.flows([`--grep=${TITLES.join('|')}`, '--trace=off', '--workers=1']);
  });

  for (const title of TITLES)
    test(title, ({ result }) => expect(flowIn(result, title).status, result.output).toBe('passed'));
});

test.describe("an issuer's logo on a host that the harness refuses", () => {
  const test = shareCases(async ({ project, sandboxWith, stopAfterTest }) => {
    const loads = [];
    const { port } = stopAfterTest(await listen((request, response) => loads.push(request.url) && response.end()));
    // The harness refuses this form of the loopback address, which leads to the server above.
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
    return { sound, faulty, loads };
  });

  test('is recognized by its src', ({ result: { sound } }) => {
    expect(sound.flows, sound.output).toMatchObject([{ status: 'passed' }]);
  });

  test('is missed if the shop does not show it', ({ result: { faulty } }) => {
    expect(faulty.flows, faulty.output).toMatchObject([
      {
        failureClass: 'shop',
        detail: expect.stringMatching(/^The shop did not show the saved bank's masked IBAN, issuer name and logo./),
      },
    ]);
  });

  test('is never loaded', ({ result: { loads } }) => {
    expect(loads).toEqual([]);
  });
});

test.describe('a payment that the provider converts from USD 1.00 to EUR 0.84', () => {
  const CASES = [
    { name: 'passes if paidAs declares that', paidAs: { currency: 'EUR', amount: 84 }, outcome: 'passed' },
    {
      name: 'fails if paidAs declares another amount',
      paidAs: { currency: 'EUR', amount: 85 },
      outcome: expect.stringMatching(/^The payment has the wrong amount: EUR 0.84.\nExpected: AUTHORIZED for EUR 0.85/),
    },
    {
      name: 'fails if paidAs declares another currency',
      paidAs: { currency: 'GBP' },
      outcome: expect.stringMatching(/^The payment has the wrong currency: EUR 0.84/),
    },
    {
      name: 'fails without paidAs, and suggests it',
      outcome: expect.stringMatching(
        /^The payment has the wrong currency: EUR 0.84. If the method converts, declare that with paidAs/,
      ),
    },
  ];
  const test = shareCases(async ({ project, sandboxWith }) => {
    const euros = { amount: 84, currency: 'EUR' };
    await sandboxWith(
      onPayments(({ authorization, captures = [] }) => {
        for (const money of [authorization, ...captures]) Object.assign(money, euros);
      }),
    );
    const payments = [{ id: 'pid1000000001t', method: 'IDEAL', authorization: { ...euros, state: 'AUTHORIZED' } }];
    project.write('order.json', JSON.stringify({ amount: 100, currency: 'USD', payments }));
    await project.cli(['repro', '--from-order', 'order.json', 'draft.yaml']);
    project.write(
      'flows/scenarios/own-draft.yaml',
      project.read('draft.yaml').replace('title: ', 'title: converted draft '),
    );
    project.useShop('undefined');
    project.writeFlow(
      'own',
      `for (const { name, paidAs } of ${JSON.stringify(CASES.map(({ name, paidAs }) => ({ name, paidAs })))})
      test('converted: ' + name, async ({ shopper, bank }) => {
        const payment = await shopper.paysWith('ideal', { amount: 100, currency: 'USD', paidAs });
        await bank.approves(payment);
        await expect(payment).toSettleAs('AUTHORIZED');
        await expect(payment).toBePaid();
        await expect(payment).toHaveCapture({ amount: 84 });
      });`,
    );
    const run = await project.flows(['--grep=converted(:| draft)', '--trace=off', '--workers=1']);
    return { ...run, draft: project.read('draft.yaml') };
  });

  for (const { name, outcome } of CASES) {
    test(name, ({ result }) => {
      const { status, detail } = flowIn(result, name);

      expect(detail ?? status).toEqual(outcome);
    });
  }

  test('is declared in the scenario that repro drafts from its order', ({ result }) => {
    expect(result.draft).toContain('# A payment was converted to EUR 0.84');
    expect(flowIn(result, 'converted draft').status, result.output).toBe('passed');
  });
});
