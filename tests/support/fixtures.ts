import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test as base } from '@playwright/test';
import { findBrowser } from '../../helpers/browser/find-browser';
import { ProviderClient } from '../../helpers/provider/client';
import { Connection } from '../../helpers/provider/connection';
import { Transport } from '../../helpers/provider/transport';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { launchStandin } from '../../standin';
import { once, sharedPath } from './once';
import { asSandbox, Project } from './project';
import { startProxy } from './proxy';
import { quickStart } from './set-up-quick-start';
import { withoutGpu } from './without-gpu';

export { expect } from '@playwright/test';

/** Says whether a test is in unit/, where it gets no browser. */
const isUnit = ({ file }) => path.basename(path.dirname(file)) === 'unit';

export const test = base.extend({
  once,

  // Looked up once per worker, or each project folder would unpack the fallback browser again.
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  browserPath: [({}, use) => use(withoutGpu(findBrowser(process.env.CHECKOUT_BROWSER, false))), { scope: 'worker' }],
  launchOptions: [
    ({ browserPath }, use) => use(path.isAbsolute(browserPath) ? { executablePath: browserPath } : {}),
    { scope: 'worker' },
  ],

  context: ({ context }, use, testInfo) => {
    if (isUnit(testInfo)) throw new Error('A test that uses a browser belongs in e2e/ or corpus/.');
    return use(context);
  },

  project: async ({ browserPath }, use, testInfo) => {
    const browser = isUnit(testInfo) ? process.execPath : browserPath;
    const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'checkout ')));
    await use(new Project(folder, { ...quickStart(), ...(path.isAbsolute(browser) && { CHECKOUT_BROWSER: browser }) }));
    rmSync(folder, { recursive: true, force: true });
  },

  /** Registers a server to stop when the test ends, and returns it. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  stopAfterTest: async ({}, use) => {
    const running = [];
    await use((server) => running.push(server) && server);
    for (const server of running.reverse()) await server.stop();
  },

  /** Starts a stand-in that the project takes for the sandbox. With `play`, a proxy in front of it calls that. */
  sandboxWith: ({ project, stopAfterTest }, use) =>
    use(async (play, options = {}) => {
      const standin = stopAfterTest(await launchStandin({ control: false, identifiesItself: false, ...options }));
      const account = play
        ? { ...standin, baseUrl: stopAfterTest(await startProxy(standin.baseUrl, play)).baseUrl }
        : standin;
      Object.assign(project.env, asSandbox(account));
      project.write('sandbox.yaml', 'timeouts: { pending: 0.3 }\n');
      return account;
    }),

  /** Gives each case the `baseUrl` of a proxy that calls its `play`, all in front of the project's sandbox. */
  behindProxies: ({ sandboxWith, stopAfterTest }, use) =>
    use(async (cases) => {
      const { baseUrl } = await sandboxWith();
      return Promise.all(
        cases.map(async (given) => ({
          ...given,
          baseUrl: stopAfterTest(await startProxy(baseUrl, given.play)).baseUrl,
        })),
      );
    }),

  /** Plays cases of `{ titles, play, isFaulty }` behind one proxy, which calls the `play` of the current case. */
  playProviders: ({ project, sandboxWith }, use) =>
    use(async (cases, sandboxFile) => {
      let play = (_call, forward) => forward();
      const { baseUrl } = await sandboxWith((call, forward) => {
        if (!call.url.startsWith('/case/')) return play(call, forward);
        play = cases[call.url.slice('/case/'.length)].play;
        return { status: 204 };
      });
      if (sandboxFile !== undefined) project.write('sandbox.yaml', sandboxFile);
      return project.playInTurn(
        cases.map((given, index) => ({ ...given, before: `fetch('${baseUrl}/case/${index}')` })),
      );
    }),

  /** Creates an API client for any account. */
  clientFor: ({ stopAfterTest }, use) =>
    use((account, proxy = { bypass: '' }) => {
      const transport = new Transport(proxy);
      stopAfterTest({ stop: () => transport.close() });
      return new ProviderClient(
        new Connection({ account, transport, sandbox: readSandboxFile(undefined), scrub: (text) => text }),
      );
    }),
});

/**
 * Makes the tests of the enclosing `describe` share one run, and returns the `test` with which to declare them. Each gets
 * what `makeRun` returned as its `run` fixture, and its own copy of the files that the run left in `project`.
 */
export function shareRun(makeRun) {
  test.describe.configure({ mode: 'default' });
  const copy = (from, to) =>
    cpSync(from, to, { recursive: true, filter: (file) => path.relative(from, file) !== 'node_modules' });
  return test.extend({
    run: [
      async ({ once, project, sandboxWith, stopAfterTest }, use, testInfo) => {
        const group = testInfo.titlePath.slice(1, -1).join(' › ');
        const files = sharedPath(testInfo, group);
        let hasFiles = false;
        const result = await once(group, async () => {
          const made = await makeRun({ project, sandboxWith, stopAfterTest });
          copy(project.folder, files);
          hasFiles = true;
          return made;
        });
        if (!hasFiles) copy(files, project.folder);
        await use(result);
      },
      { auto: true },
    ],
  });
}
