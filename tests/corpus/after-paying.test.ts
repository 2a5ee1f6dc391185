import { expect, test } from '../support/fixtures';
import { compiled } from '../support/project';
import { storyOf } from '../support/stories';

const onceItIsPaid = (answer) => `class extends ${compiled('examples/gift-shop/server')}.GiftShop {
  async onLook() {}
  needsOrder() { return true; }
  async pay(sale, ...rest) {
    const reply = await super.pay(sale, ...rest);
    await this.update(sale);
    return sale.status === 'paid' ? ${answer} : reply;
  }
}`;

// The gift shop's page goes to its thanks by itself, which would race with the challenge. `leaving` keeps it there.
const closesItsDialog = onceItIsPaid(
  `{ body: reply.body.replace('<h1>', '<script>window.leaving = true</script><style>#frames { display: none }</style><h1>') }`,
);
const thanksAtOnce = onceItIsPaid('this.inPlaceOfCheckout(sale)');

test('a shop or a menu may cut a further attempt short once the purchase is paid', async ({ project }) => {
  project.write('sandbox.yaml', 'timeouts: { page: 6 }');
  const story = (name, steps, server) => ({ name, server, file: project.write(`${name}.yaml`, storyOf(steps)) });
  const paysAgain = 'pay: ideal, approve: 1, pay: card-3ds2, notify-with-return: 1';
  const played = await project.playStories([
    story('dialog', paysAgain, closesItsDialog),
    story('thanks', paysAgain, thanksAtOnce),
    story(
      'menu',
      'pay: ideal, approve: 1, leave-menu: ideal, settle: 1',
      `${compiled('tests/support/menu-shops')}.menuShop()`,
    ),
  ]);

  const turnedAway = { status: 'passed', notes: [expect.stringContaining('took no further attempt')] };
  expect(played.map(({ flow }) => flow)).toMatchObject([
    { status: 'passed', payments: [{}, {}] },
    turnedAway,
    turnedAway,
  ]);
});
