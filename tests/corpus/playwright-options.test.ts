import { readdirSync } from 'node:fs';
import { expect, shareRun, test } from '../support/fixtures';
import { compiled, GIFT_SHOP, required } from '../support/project';
import { scenarioOf } from '../support/scenarios';
import { flowIn, shareCases, shopFailure } from '../support/shared-cases';
import { LOGGED_IN } from '../support/staging-shops';

const SHOPS = compiled('tests/support/staging-shops');
const SWITCHED = compiled('tests/support/switched-shops');
const faulty = (name) => `${compiled('tests/support/faulty-shops')}.FAULTY_SHOPS['${name}'][0]`;
const PAID = 'expect: { order: authorized, shopper: paid }';
const ELSEWHERE = 'pay: ideal, approve: 1, return-in-other-browser: 1';
const BACK = 'pay: ideal, approve: 1, back: 1';

/** Plays cases of `{ steps, more, server, use, isFaulty, after }` in one worker, under the config's options `use`. */
function play(project, cases, { use = {}, members = '', before = '' }) {
  project.write('sandbox.yaml', 'timeouts: { page: 3 }');
  const flows = Object.entries(cases).map(([name, { steps, more = PAID, server = '', isFaulty, ...given }], index) => {
    const file = JSON.stringify(project.write(`${index}.yaml`, scenarioOf(steps, more)));
    return `test.describe(() => {
      test.use(${JSON.stringify(given.use ?? {})});
      test${isFaulty ? '.fail' : ''}(${JSON.stringify(name)}, async ({ play, shopper }) => {
        ${SWITCHED}.switchTo(${server});
        await play(readScenario(${file}, cards));
        ${given.after ?? ''}
      });
    });`;
  });
  project.writeFlow(
    'options',
    `const { readScenario } = ${required('dist/fixtures/scenarios/file/read-scenario')};
    const { cards } = ${required('dist/helpers/settings/sandbox-file')}.readSandboxFile();
    ${before}
    ${flows.join('\n')}`,
  );
  project.useOwnFlowsOnly(
    `shop: { ...${GIFT_SHOP}(${SWITCHED}.SwitchedShop), ${members} }, use: ${JSON.stringify(use)}`,
  );
  return project.flows(['--trace=off', '--workers=1']);
}

test.describe("under the user's options", () => {
  const CASES = {
    'another browser has no login': { steps: ELSEWHERE, server: `${SHOPS}.ReturnNeedsLogin`, isFaulty: true },
    'the same tab keeps the login': { steps: 'pay: ideal, approve: 1', server: `${SHOPS}.ReturnNeedsLogin` },
    'a sound shop needs no login': { steps: ELSEWHERE },
    'a shop behind a cookie': { steps: ELSEWHERE, server: `${SHOPS}.BehindCookie` },
    'a Cookie header': {
      steps: 'pay: ideal, approve: 1',
      more: 'shopper: { cookies: strict }',
      use: { extraHTTPHeaders: { cookie: 'theme=dark' } },
    },
    'a blocking policy': { steps: 'pay: card-3ds1', server: `${SHOPS}.BlocksBank`, isFaulty: true },
    'no Pay button': { steps: 'pay: ideal', server: `${SHOPS}.HidesPay`, isFaulty: true },
    'its own device': {
      steps: 'pay: ideal, approve: 1',
      more: 'shopper: { device: Desktop Chrome, locale: fr-BE }',
      server: `${SHOPS}.ReturnNeedsLogin`,
      after: `expect(await shopper.page.evaluate('[navigator.language, innerWidth, navigator.maxTouchPoints]')).toEqual(['fr-BE', 1280, 0]);`,
    },
    'a return that never loads': {
      steps: 'pay: kbc, approve: 1, return: 1',
      server: `${SHOPS}.NeverReturns`,
      isFaulty: true,
    },
    'Back on a sound app': { steps: BACK, server: `${SHOPS}.singlePage()` },
    'Back on a faulty app': {
      steps: BACK,
      server: `${SHOPS}.singlePage(${faulty('back-and-refresh')})`,
      isFaulty: true,
    },
  };
  const phone = { isMobile: true, hasTouch: true, viewport: { width: 400, height: 800 }, locale: 'de-DE' };
  const test = shareRun(({ project }) =>
    play(project, CASES, {
      use: {
        ...phone,
        storageState: LOGGED_IN,
        contextOptions: { bypassCSP: true },
        actionTimeout: 0,
        navigationTimeout: 0,
        permissions: ['geolocation'],
        screenshot: 'only-on-failure',
      },
    }),
  );

  test('another browser starts without storageState, which shows a return that needs the login', ({ run }) => {
    expect(flowIn(run, 'has no login')).toMatchObject(shopFailure(/no outcome[\s\S]*Log in first/));
  });

  for (const name of ['the same tab keeps the login', 'a sound shop needs no login', 'its own device']) {
    test(`a scenario passes: ${name}`, ({ run }) => {
      expect(flowIn(run, name).status, flowIn(run, name).detail).toBe('passed');
    });
  }

  for (const [name, detail] of [
    ['a shop behind a cookie', /lets no browser in without the cookies/],
    ['a Cookie header', /^cookies: strict cannot withhold the Cookie header/],
  ]) {
    test(`a scenario is inconclusive: ${name}`, ({ run }) => {
      expect(flowIn(run, name)).toMatchObject({ status: 'inconclusive', detail: expect.stringMatching(detail) });
    });
  }

  test('bypassCSP hides no policy that blocks the bank', ({ run }) => {
    expect(flowIn(run, 'a blocking policy')).toMatchObject(shopFailure(/^A Content Security Policy blocked/));
  });

  test('an actionTimeout of 0 becomes the page timeout', ({ run }) => {
    expect(flowIn(run, 'no Pay button').detail).toContain('Timeout 3000ms exceeded');
  });

  test('a return page that never loads is named, with a navigationTimeout of 0', ({ run }) => {
    expect(flowIn(run, 'never loads')).toMatchObject(shopFailure(/\/return/));
  });

  test('only masked screenshots are taken', ({ project }) => {
    const files = readdirSync(project.path('test-results'), { recursive: true });

    expect(new Set(files.flatMap((file) => /([a-z-]+)-\d+\.png$/.exec(file)?.[1] ?? []))).toEqual(
      new Set(['failure-tab']),
    );
  });

  test('Back after iDEAL says what was played', ({ run }) => {
    expect(flowIn(run, 'a sound app')).toMatchObject({
      status: 'passed',
      notes: expect.arrayContaining([expect.stringMatching(/^Back was played by opening the shop's return URL again/)]),
    });
  });

  test('Back after iDEAL reaches the return of an app that has changed its address', ({ run }) => {
    expect(flowIn(run, 'a faulty app')).toMatchObject(shopFailure(/already used/));
  });
});

// Only Chromium runs here, so it goes by another engine's name.
test.describe('in WebKit', () => {
  const CASES = {
    'a held return': { steps: ELSEWHERE },
    'a double click': { steps: 'pay: kbc\n    click: double' },
    'a slow network': { steps: 'pay: kbc', more: 'shopper: { network: slow }' },
    'a challenge in the page': { steps: 'pay: card-3ds2, approve: 1' },
  };
  const before = `test.beforeEach(({ browser }) => void (browser.browserType = () => ({ name: () => 'webkit' })));`;
  const test = shareCases(({ project }) => play(project, CASES, { before }));

  for (const name of ['a held return', 'a double click', 'a slow network']) {
    test(`${name} is not run`, ({ result }) => {
      expect(flowIn(result, name)).toMatchObject({
        status: 'not applicable',
        detail: expect.stringMatching(/needs Chromium, and this run uses webkit\.$/),
      });
    });
  }

  test('a scenario that needs none of those passes', ({ result }) => {
    expect(flowIn(result, 'a challenge').status, result.output).toBe('passed');
  });
});

test.describe('on a shop that gives no updateUrl', () => {
  const start = `start: async (account) => ({ ...(await shop.start(account)), updateUrl: undefined })`;
  const CASES = {
    'names a notification': { steps: 'pay: ideal, approve: 1, return: 1, notify: 1' },
    'names none': { steps: 'pay: ideal, approve: 1' },
  };
  const test = shareCases(({ project }) =>
    play(project, CASES, { members: `...((shop) => ({ ...shop, ${start} }))(${GIFT_SHOP}(${SWITCHED}.SwitchedShop))` }),
  );

  test('a scenario that names a notification is not run', ({ result }) => {
    expect(flowIn(result, 'names a')).toMatchObject({
      status: 'not applicable',
      detail: expect.stringContaining('updateUrl'),
    });
  });

  test('one that names none passes', ({ result }) => {
    expect(flowIn(result, 'names none').status, result.output).toBe('passed');
  });
});
