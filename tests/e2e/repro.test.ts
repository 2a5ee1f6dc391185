import { pathToFileURL } from 'node:url';
import { expect, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';
import { compiled, GIFT_SHOP } from '../support/project';
import { storyOf } from '../support/stories';

const TICKET = `shopper: { device: Pixel 7, locale: nl-BE, timeZone: Asia/Tokyo, screen: 400x800, colorDepth: 30 }
order: { amount: 19.99, currency: EUR }
attempts: [{ method: card-3ds2, bank: approve }]
expect: { order: authorized }
`;

test("a scenario that holds is not reproduced, and the provider sees the shopper's device", async ({
  project,
  sandboxWith,
}) => {
  const bodies = [];
  await sandboxWith((call, forward) => bodies.push(call.body) && forward());
  const { code, output } = await project.cli(['repro', project.write('ticket.yaml', TICKET)]);
  const kept = everyFileIn(project.path('repro-results')).map(([name]) => name.split('/')[1]);

  expect(output).toMatch(
    /shopper +pays EUR 19.99[\s\S]*provider +says pid\w+ is AUTHORIZED[\s\S]*shop +shows paid[\s\S]*Result: not reproduced/,
  );
  expect(code).toBe(0);
  expect(kept).toEqual(expect.arrayContaining(['trace.zip', 'outcome.png']));
  expect(bodies.find((body) => body.includes('user_agent'))).toContain('Pixel 7');
  expect(JSON.parse(bodies.find((body) => body.includes('"browser_info"'))).browser_info).toMatchObject({
    language: 'nl-BE',
    time_zone_offset: -540,
    screen_width: 400,
    color_depth: 30,
  });
});

test('a broken expectation is reproduced, each time it is played', async ({ project }) => {
  const ticket = TICKET.replace('card-3ds2, bank: approve', 'kbc, bank: decline').replace(
    'colorDepth: 30',
    'network: slow',
  );

  expect(await project.cli(['repro', project.write('ticket.yaml', ticket), '--repeat=2'])).toMatchObject({
    code: 1,
    output: expect.stringMatching(/The order is canceled[\s\S]*Result: reproduced on the stand-in, 2 of 2 times/),
  });
});

test('the evidence is one page that loads nothing, holds no secret, and keeps text as text', async ({
  project,
  page,
}) => {
  const markup = '<img src=x onerror=alert(1)>';
  const [password, card] = ['Planted-shop-key-8Qz', '5555555555554550'];
  Object.assign(project.env, { SHOP_KEY: password, CHECKOUT_SECRET_NAMES: 'SHOP_KEY' });
  project.useShop(`${GIFT_SHOP}(class extends ${compiled('tests/support/complaint-shops')}.COMPLAINTS['takes any final state for paid'][1] {
    pay(sale, form, request) {
      console.log('Charging', form.get('cardnumber'), 'for', sale.from, 'with ${password}');
      return super.pay(sale, form, request);
    }
  })`);
  const ticket = storyOf(
    'pay: card-3ds1, decline: 1',
    `title: "</title>${markup}"\nshopper: { name: "${markup}", device: Safari }`,
  );
  const { code, output } = await project.cli(['repro', project.write('ticket.yaml', ticket)]);
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(project.path('repro-results/evidence.html')).href);

  expect(output).toMatch(
    /The shop printed:\n {2}Charging .*\[shop\] The books say paid.*not Safari.*Result: reproduced/s,
  );
  expect(code).toBe(1);
  for (const secret of [password, card]) expect(output + (await page.content())).not.toContain(secret);
  expect(requests.filter((url) => !url.startsWith('data:'))).toEqual([page.url()]);
  await expect(page.locator('script, img:not([src^="data:image/png"])')).toHaveCount(0);
  await expect(page.locator('h1')).toHaveText(`</title>${markup}`);
  await expect(page.locator('pre').first()).toContainText(`for ${markup} with`);
  await expect(page.locator('.verdict')).toHaveText('reproduced on the stand-in');
  await expect(page.locator('.sides div')).toHaveText([/^Providerpid\w+ CANCELED/, /^Bookspaid, EUR 29.95/, /^Page/]);
  await expect(page.locator('.diagram ol')).toContainText(/shopper pays.*3dsecureauthentication.jsf.*bank declines/);
  expect(
    await page
      .locator('figure img')
      .first()
      .evaluate(({ naturalWidth }) => naturalWidth),
  ).toBeGreaterThan(0);
});

test('a refusal exits 2 before any request is sent', async ({ project, sandboxWith }) => {
  const routes = [];
  await sandboxWith((call, forward) => routes.push(call.route) && forward());
  project.write('ticket.yaml', TICKET.replace('19.99', '1.000'));
  project.write('action.yaml', storyOf('pay: kbc, shop: add-to-baskit'));

  expect(await project.cli(['repro', 'ticket.yaml'])).toMatchObject({
    code: 2,
    output: expect.stringMatching(/^ticket.yaml:2: order.amount: "1.000" is ambiguous.*\n$/),
  });
  expect(await project.cli(['repro', 'action.yaml'])).toMatchObject({
    code: 2,
    output: expect.stringMatching(/action.yaml:4: steps\[2\]: the shop has no action "add-to-baskit". Did you mean/),
  });
  expect(routes).toEqual([]);
});
