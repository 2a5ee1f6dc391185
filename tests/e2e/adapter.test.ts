import { listen } from '../../helpers/basics/listen';
import { expect, shareRun, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';
import { GIFT_SHOP, required } from '../support/project';
import { scenarioOf } from '../support/scenarios';

test('methods that are spelt otherwise are refused before the first flow', async ({ project }) => {
  project.useShop(`{ ...${GIFT_SHOP}(), methods: ['iDEAL', 'creditcard', 'KBC'] }`);
  project.skipReport();
  const { code, output } = await project.cli(['run', '--grep=@smoke|@orders']);

  expect(output).toContain('methods: "creditcard" is not a known method. Did you mean "card"?');
  expect(output).not.toContain('passed');
  expect(code, output).toBe(2);
});

test.describe("books that log in with Playwright's request, and whose next call is reset,", () => {
  const SECRET = 'Qx7kWv3zJm9p';
  const test = shareRun(async ({ project, stopAfterTest }) => {
    const { port } = stopAfterTest(
      await listen(({ url, socket }, response) => {
        if (url !== '/login') return socket.destroy();
        response.writeHead(200, { 'set-cookie': `admin=${SECRET}cookie` }).end(`{"token":"${SECRET}body"}`);
      }),
    );
    project.env.ADMIN = SECRET;
    project.useShop(`{ ...${GIFT_SHOP}(), async books() {
      const { ADMIN } = process.env;
      const extraHTTPHeaders = { authorization: 'Bearer ' + ADMIN + 'bearer', 'shop-pass': ADMIN + 'own' };
      const { request } = ${required('node_modules/@playwright/test')};
      const api = await request.newContext({ baseURL: 'http://127.0.0.1:${port}', extraHTTPHeaders });
      await api.post('/login', { data: { password: ADMIN + 'password' } });
      await api.get('/orders').catch((error) => { console.log(error); throw error; });
    } }`);
    project.write('flows/scenarios/ticket.yaml', scenarioOf('pay: kbc', 'title: Own ticket'));
    const run = await project.cli(['run', '--grep=Own ticket', '--add-reporter=blob']);
    const repro = await project.cli(['repro', 'flows/scenarios/ticket.yaml']);
    return { output: run.output + repro.output };
  });

  test('are named', ({ run }) => {
    expect(run.output).toMatch(/\[set-up\] The shop's books\(\) failed.*socket hang up/);
  });

  test('leave no header value or body in any output', ({ run, project }) => {
    const outputs = [['the console', run.output], ...everyFileIn(project.folder)];
    const names = outputs.map(([name]) => name);

    for (const kind of [/junit.xml/, /evidence.html/, /^run-history/, /^blob-report.*jsonl/, /trace.zip > .*network/])
      expect(names).toContainEqual(expect.stringMatching(kind));
    expect(outputs.filter(([, content]) => content.includes(SECRET)).map(([name]) => name)).toEqual([]);
  });
});
