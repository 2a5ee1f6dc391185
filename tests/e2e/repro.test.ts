import { pathToFileURL } from 'node:url';
import { expect, shareRun, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';
import { compiled, GIFT_SHOP } from '../support/project';
import { scenarioOf } from '../support/scenarios';

test.describe('repro of a scenario that passes', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    const bodies = [];
    await sandboxWith((call, forward) => bodies.push(call.body) && forward());
    const ticket = project.write(
      'ticket.yaml',
      `shopper: { device: Pixel 7, locale: nl-BE, timeZone: Asia/Tokyo, screen: 400x800, colorDepth: 30 }
order: { amount: 19.99, currency: EUR }
attempts: [{ method: card-3ds2, bank: approve }]
expect: { order: authorized }`,
    );
    return { ...(await project.cli(['repro', ticket])), bodies };
  });

  test('is not reproduced, and exits 0', ({ run }) => {
    expect(run).toMatchObject({
      code: 0,
      output: expect.stringMatching(/\nResult: not reproduced on the sandbox at 127\.0\.0\.1:\d+\n$/),
    });
  });

  test('prints the timeline before the result', ({ run }) => {
    expect(run.output).toMatch(
      /shopper +pays EUR 19.99.*provider +says pid\w+ is AUTHORIZED.*shop +shows paid.*Result: /s,
    );
  });

  test('saves a trace and a screenshot', ({ project }) => {
    const saved = everyFileIn(project.path('repro-results')).map(([name]) => name.split('/')[1]);

    expect(saved).toEqual(expect.arrayContaining(['trace.zip', 'outcome.png']));
  });

  test("sends the provider the device's user agent", ({ run }) => {
    expect(run.bodies.find((body) => body.includes('user_agent'))).toContain('Pixel 7');
  });

  test("sends the provider the shopper's language, time zone and screen", ({ run }) => {
    expect(JSON.parse(run.bodies.find((body) => body.includes('"browser_info"'))).browser_info).toMatchObject({
      language: 'nl-BE',
      time_zone_offset: -540,
      screen_width: 400,
      color_depth: 30,
    });
  });
});

test.describe('repro on a faulty shop that logs secrets', () => {
  const MARKUP = '<img src=x onerror=alert(1)>';
  const SECRETS = { password: 'Planted-shop-key-8Qz', 'card number': '5555555555554550' };
  const EVIDENCE = 'repro-results/evidence.html';
  const openEvidence = (page, project) => page.goto(pathToFileURL(project.path(EVIDENCE)).href);

  const test = shareRun(({ project }) => {
    Object.assign(project.env, { SHOP_KEY: SECRETS.password, CHECKOUT_SECRET_NAMES: 'SHOP_KEY' });
    project.useShop(`${GIFT_SHOP}(class extends ${compiled('tests/support/complaint-shops')}.COMPLAINTS['takes any final state for paid'][1] {
      pay(sale, form, request) {
        console.log('Charging', form.get('cardnumber'), 'for', sale.from, 'with ${SECRETS.password}');
        return super.pay(sale, form, request);
      }
    })`);
    const ticket = scenarioOf(
      'pay: card-3ds1, decline: 1',
      `title: "</title>${MARKUP}"\nshopper: { name: "${MARKUP}", device: Safari }`,
    );
    return project.cli(['repro', project.write('ticket.yaml', ticket)]);
  });

  test('is reproduced, and exits 1', ({ run }) => {
    expect(run).toMatchObject({ code: 1, output: expect.stringMatching(/\nResult: reproduced on the stand-in\n$/) });
  });

  test("prints the shop's log, with its secrets masked", ({ run }) => {
    expect(run.output).toContain(`The shop printed:\n  Charging [card ending 4550] for ${MARKUP} with [hidden]\n`);
  });

  test('prints the broken rule after the log, and then that the browser was not Safari', ({ run }) => {
    expect(run.output).toMatch(
      /The shop printed:.*\[shop\] The books say paid, and the provider has authorized nothing\..*It ran in Chromium, not Safari\./s,
    );
  });

  for (const [name, secret] of Object.entries(SECRETS)) {
    test(`leaves the ${name} out of the console and the evidence page`, ({ run, project }) => {
      expect(run.output + project.read(EVIDENCE)).not.toContain(secret);
    });
  }

  test('writes an evidence page that has its screenshots inline, and loads nothing', async ({ project, page }) => {
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await openEvidence(page, project);

    expect(requests.filter((url) => !url.startsWith('data:'))).toEqual([page.url()]);
    // Desktop Safari is 1280 pixels wide, at twice the density. An image that does not load has no width.
    await expect(page.locator('figure img').first()).toHaveJSProperty('naturalWidth', 2560);
  });

  test('shows markup as text on the evidence page', async ({ project, page }) => {
    await openEvidence(page, project);

    await expect(page.locator('script, img:not([src^="data:image/png"])')).toHaveCount(0);
    await expect(page.locator('h1')).toHaveText(`</title>${MARKUP}`);
    await expect(page.locator('pre').first()).toContainText(`for ${MARKUP} with`);
  });

  test('shows the verdict, the three sides and the diagram on the evidence page', async ({ project, page }) => {
    await openEvidence(page, project);

    await expect(page.locator('.verdict')).toHaveText('reproduced on the stand-in');
    await expect(page.locator('.sides div')).toHaveText([/^Providerpid\w+ CANCELED/, /^Bookspaid.*EUR 29.95/, /^Page/]);
    await expect(page.locator('.diagram ol')).toContainText(/shopper pays.*3dsecureauthentication.jsf.*bank declines/);
  });
});
