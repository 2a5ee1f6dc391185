import { expect, test } from './support/fixtures';
import { compiled } from './support/project';
import { storyOf } from './support/stories';

const closesItsDialog = `class extends ${compiled('examples/gift-shop/server')}.GiftShop {
  async onLook() {}
  needsOrder() { return true; }
  async pay(sale, ...rest) {
    const reply = await super.pay(sale, ...rest);
    await this.update(sale);
    return sale.status === 'paid' ? { body: reply.body + '<style>#frames { display: none }</style>' } : reply;
  }
}`;

test('a shop or a menu may cut a further attempt short once the purchase is paid', async ({ project }) => {
  project.write('sandbox.yaml', 'timeouts: { page: 6 }');
  const story = (name, steps, server) => ({ name, server, file: project.write(`${name}.yaml`, storyOf(steps)) });
  const played = await project.playStories([
    story('dialog', 'pay: ideal, approve: 1, pay: card-3ds2, notify-with-return: 1', closesItsDialog),
    story(
      'menu',
      'pay: ideal, approve: 1, leave-menu: ideal, settle: 1',
      `${compiled('tests/support/menu-shops')}.menuShop()`,
    ),
  ]);

  expect(played.map(({ flow }) => flow)).toMatchObject([
    { status: 'passed', payments: [{}, {}] },
    { status: 'passed', notes: [expect.stringContaining('took no further attempt')] },
  ]);
});
