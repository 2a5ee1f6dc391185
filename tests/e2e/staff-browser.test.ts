import { listen } from '../../helpers/basics/listen';
import { expect, shareRun, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';
import { required } from '../support/project';

const SESSION = 'pl4ntedSession0123456789';
/** By the way in which each is entered. All but the first two could be any word. */
const PASSWORDS = {
  fill: 'pl4nted "pä$$&',
  neverFilled: 'pl4nted-unused',
  word: 'zebra',
  keys: 'okapi',
  keyboard: 'tapir',
  disabled: 'lemur',
};
const LOGIN = `<form method="post" action="/login" onsubmit="return confirm('Sure?')">
  <label>Name <input name="name"></label> <label>Secret <input name="x1" type="password"></label>
  <label>Locked <input type="password" disabled></label> <button>Log in</button></form>`;

const FLOW = `
  const { StaffBrowser } = ${required('dist/fixtures/actors/staff-browser')};
  const passwords = JSON.parse(process.env.STAFF_LOGINS);
  test.use({ viewport: { width: 390, height: 700 }, isMobile: true, hasTouch: true, userAgent: 'Phone' });

  test('staff log in', async ({ flow, sessions, page }) => {
    const staff = new StaffBrowser(flow, sessions);
    const enter = {
      fill: (field, text) => field.fill(text),
      word: (field, text) => field.fill(text),
      keys: (field, text) => field.pressSequentially(text),
      keyboard: (field, text) => field.focus().then(() => field.page().keyboard.type(text)),
    };
    await page.goto('/shopper');
    const device = await staff.inNewTab('log/in', async (tab) => {
      for (const [way, type] of Object.entries(enter)) {
        await tab.goto('/admin');
        await tab.getByLabel('Name').fill('Anna Admin');
        await type(tab.getByLabel('Secret'), passwords[way]);
        await tab.getByRole('button').click();
        await tab.waitForURL('/login');
      }
      return tab.evaluate('[innerWidth, navigator.maxTouchPoints, navigator.userAgent === "Phone"]');
    });
    await page.goto('/shopper-again');
    console.log('SEEN', JSON.stringify({ device, tabs: sessions.pages().length, timeline: flow.log.timeline() }));
    await staff.inNewTab('ship', async (tab) => {
      await tab.goto('/orders');
      console.log('A zebra ships', passwords.fill, await tab.context().cookies());
      await tab.getByLabel('Missing').fill(passwords.neverFilled, { timeout: 50 }).catch(console.log);
      await tab.getByLabel('Secret').fill(passwords.word);
      await tab.getByLabel('Locked').fill(passwords.disabled, { timeout: 1000 });
    });
  });`;

test.describe('staff who log in, in a flow on a phone that then fails,', () => {
  const test = shareRun(async ({ project, stopAfterTest }) => {
    const requests = {};
    const { port } = stopAfterTest(
      await listen(({ url, headers }, response) => {
        requests[url] = headers;
        if (!headers.authorization) return response.writeHead(401, { 'www-authenticate': 'Basic' }).end();
        if (url === '/login') response.setHeader('set-cookie', `backend=${SESSION}; HttpOnly`);
        response.setHeader('content-type', 'text/html; charset=utf-8').end(LOGIN);
      }),
    );
    const use = {
      baseURL: `http://127.0.0.1:${port}`,
      httpCredentials: { username: 'qa', password: 'staging-login' },
      storageState: { cookies: [{ name: 'basket', value: '1', domain: '127.0.0.1', path: '/' }], origins: [] },
    };
    project.useOwnFlowsOnly(`use: ${JSON.stringify(use)}, reporter: [['html', { open: 'never' }], ['blob']]`);
    project.writeFlow('staff', FLOW);
    const { output, flows } = await project.flows([], { STAFF_LOGINS: JSON.stringify(PASSWORDS) });
    return { output, flows, requests, ...JSON.parse(/SEEN (.*)/.exec(output)?.[1] ?? '{}') };
  });
  const textsOf = ({ output }, project) => [
    ['the console', output],
    ...everyFileIn(project.folder).filter(([name]) => !/^flows\/|\.(png|zip)$|index.html$/.test(name)),
  ];

  test("get past the shop's HTTP login and a confirm(), as far as the failing step", ({ run }) => {
    expect(run.flows[0].detail, run.output).toContain("getByLabel('Locked')");
  });

  test("keep their login for the next operation, and have none of the shopper's cookies", ({ run }) => {
    expect(run.requests['/orders'].cookie).toBe(`backend=${SESSION}`);
  });

  test('do not log the shopper in', ({ run }) => {
    expect(run.requests['/shopper-again'].cookie).toBe('basket=1');
  });

  test('work on a desktop', ({ run }) => {
    expect(run.device).toEqual([1280, 0, false]);
  });

  test("add nothing to the shopper's tabs and navigations", ({ run }) => {
    expect([run.tabs, run.timeline.match(/\/[a-z-]+/g)]).toEqual([1, ['/shopper', '/shopper-again']]);
  });

  test('leave a screenshot of their latest tab', ({ project }) => {
    expect(everyFileIn(project.folder).map(([name]) => name)).toContainEqual(
      expect.stringMatching(/failure-staff-tab/),
    );
  });

  for (const [way, secret] of Object.entries({ ...PASSWORDS, fill: 'pl4nted', 'the session cookie': SESSION })) {
    test(`leave no secret in any output: ${way}`, ({ run, project }) => {
      const pattern = new RegExp(`.{0,60}(?<!A )${secret}.{0,20}`);

      expect(
        textsOf(run, project).flatMap(([name, text]) => pattern.exec(text)?.map((at) => [name, at]) ?? []),
      ).toEqual([]);
    });
  }

  test('keep what else they typed in the trace', ({ run, project }) => {
    const traces = textsOf(run, project).filter(([name]) => /trace.zip > .*\.trace$/.test(name));

    expect(traces.map(([, text]) => text).join()).toContain('Anna Admin');
  });

  test('leave a password that could be any word where it is a word', ({ run }) => {
    expect(run.output).toContain('A zebra ships [hidden]');
  });
});
