import { expect, test } from '../support/fixtures';
import { compiled } from '../support/project';
import { scenarioOf } from '../support/scenarios';
import { shareCases } from '../support/shared-cases';

/** Returns the source of a gift shop that answers Pay with `answer` if it then finds that the purchase is paid. */
const answeringOncePaid = (answer) => `class extends ${compiled('examples/gift-shop/server')}.GiftShop {
  async onPageView() {}
  needsOrder() { return true; }
  async pay(sale, ...rest) {
    const reply = await super.pay(sale, ...rest);
    await this.update(sale);
    return sale.status === 'paid' ? ${answer} : reply;
  }
}`;

const PAYS_AGAIN = 'pay: ideal, approve: 1, pay: card-3ds2, notify: 1, return: 1';
const TURNED_AWAY = {
  status: 'passed',
  notes: [expect.stringMatching(/^The shop took no further attempt .* so its steps did not happen. It (shows|gets) /)],
};

const CASES = [
  {
    name: 'by a shop that hides its challenge dialog',
    steps: PAYS_AGAIN,
    // `leaving` stops the page from going to its thank-you page by itself, which would race with the challenge.
    server: answeringOncePaid(
      `{ body: reply.body.replace('<h1>', '<script>window.leaving = true</script><style>#frames { display: none }</style><h1>') }`,
    ),
    expected: { status: 'passed', payments: [{}, {}] },
  },
  {
    name: 'by a shop that shows the paid order at once',
    steps: PAYS_AGAIN,
    server: answeringOncePaid('this.inPlaceOfCheckout(sale)'),
    expected: TURNED_AWAY,
  },
  {
    name: 'by the hosted menu',
    steps: 'pay: ideal, approve: 1, leave-menu: ideal, settle: 1',
    server: `${compiled('tests/support/menu-shops')}.menuShop()`,
    expected: TURNED_AWAY,
  },
];

test.describe('once the purchase is paid, a further attempt may be cut short', () => {
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 6 }');
    return project.playScenarios(
      CASES.map(({ name, steps, server }) => ({
        name,
        server,
        file: project.write(`${name}.yaml`, scenarioOf(steps)),
      })),
    );
  });

  for (const { name, expected } of CASES)
    test(name, ({ played: { flow } }) => expect(flow, flow.detail).toMatchObject(expected));
});
