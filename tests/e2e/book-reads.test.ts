import { expect, test } from '../support/fixtures';
import { GIFT_SHOP } from '../support/project';
import { flowIn, shareCases } from '../support/shared-cases';

/** The gift shop, with a line in reads.txt for each read of its books. Words in a flow's title change the adapter. */
const COUNTING_SHOP =
  `((shop, has = (word) => require('@playwright/test').test.info().title.includes(word), seen = {}) => ({
  ...shop,
  async books(checkout) {
    require('node:fs').appendFileSync('reads.txt', require('@playwright/test').test.info().title + '\\n');
    const books = await shop.books(checkout);
    const isChanged = has('fulfils again') ? seen.paid === checkout.reference : seen.visit === checkout.reference;
    if (books?.state === 'paid') seen.paid = checkout.reference;
    return isChanged ? { ...books, fulfilments: 2 } : books;
  },
  openOrder(page, checkout) {
    if (has('fulfils at a visit')) seen.visit = checkout.reference;
    return shop.openOrder(page, checkout);
  },
  outcome(page) {
    const { paid, canceled, pending } = shop.outcome(page);
    const never = page.locator('#never');
    if (!has('ambiguous')) return { paid, canceled, pending };
    return { paid: never, canceled, pending: never, ambiguous: { paid, pending: paid } };
  },
}))(${GIFT_SHOP}())`.replaceAll("'@playwright/test'", JSON.stringify(require.resolve('@playwright/test')));

const flow = (pay, more = '') => `async ({ shopper, bank, cards }) => {
  const payment = await shopper.${pay};
  await bank.approves(payment);
  await expect(payment).toSettleAs('AUTHORIZED');
  ${more}
  await expect(shopper).toSee('paid');
}`;
const scenario = (steps) =>
  `({ play }) => play(${JSON.stringify({ title: '', shopper: {}, order: { amount: 500, currency: 'EUR' }, ...steps })})`;
const PAY = { do: 'pay', method: 'ideal' };
const APPROVE = { do: 'approve', attempt: 1 };
const ATTEMPT = { method: 'kbc', bank: 'approve', return: 'same-tab', afterwards: [] };

const PLAIN = {
  'a flow with iDEAL': flow("paysWith('ideal')", 'await expect(payment).toBePaid();'),
  'a flow with 3DS v1': flow('paysByCard(cards.threeDs1)'),
  'a flow with 3DS v2': flow('paysByCard(cards.threeDs2)'),
  'a flow on an ambiguous page': flow("paysWith('kbc')"),
  'a scenario of steps': scenario({ steps: [PAY, APPROVE], expect: { order: 'authorized' } }),
  'a scenario with a return step': scenario({ steps: [PAY, APPROVE, { do: 'return', attempt: 1 }] }),
  'a scenario of attempts': scenario({ attempts: [ATTEMPT], expect: { order: 'authorized' } }),
};
const FAULTY = {
  'a shop that fulfils again after its order was read as paid': flow("paysWith('kbc')"),
  'a shop that fulfils at a visit to the order': flow("paysWith('kbc')"),
};

test.describe('the books', () => {
  const test = shareCases(async ({ project }) => {
    project.useOwnFlowsOnly(`shop: ${COUNTING_SHOP}`);
    const flows = Object.entries({ ...PLAIN, ...FAULTY }).map(([title, body]) => `test('${title}', ${body});`);
    project.writeFlow('own', flows.join('\n'));
    return { ...(await project.flows(['--trace=off', '--workers=1'])), reads: project.read('reads.txt').split('\n') };
  });

  for (const title of Object.keys(PLAIN)) {
    test(`are read 4 times in ${title}`, ({ result }) => {
      const { status, detail } = flowIn(result, title);

      expect(status, detail).toBe('passed');
      expect(result.reads.filter((line) => line === title)).toHaveLength(4);
    });
  }

  for (const title of Object.keys(FAULTY)) {
    test(`still show ${title}`, ({ result }) => {
      expect(flowIn(result, title).detail).toMatch(/^The order was fulfilled 2 times\./);
    });
  }
});
