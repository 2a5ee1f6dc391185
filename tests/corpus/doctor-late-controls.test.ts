import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { ProviderBrowser } from '../../cli/doctor/pages/provider-browser';
import { Shapes } from '../../cli/doctor/shapes';
import { Connection } from '../../helpers/provider/connection';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { test as base, expect } from '../support/fixtures';

/** Well over the time for which the doctor waits on a page that does nothing. */
const LATE_MS = 900;

/** Serves a page, a slow answer at /slow, and a WebSocket that sends one late message. */
async function serve(html) {
  const server = createServer(({ url }, response) =>
    setTimeout(() => response.setHeader('content-type', 'text/html').end(html), url === '/slow' ? LATE_MS : 0),
  );
  server.on('upgrade', ({ headers }, socket) => {
    const key = `${headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`;
    const accept = createHash('sha1').update(key).digest('base64');
    socket.write(
      `HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
    );
    setTimeout(() => socket.end(Buffer.from([0x81, 1, 0x21])), LATE_MS);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { baseUrl: `http://127.0.0.1:${server.address().port}`, stop: () => server.close().closeAllConnections() };
}

const test = base.extend({
  // The doctor filters every request of its browser, so it gets one of its own.
  labelsOn: ({ playwright, launchOptions, stopAfterTest }, use) =>
    use(async (script, pageSeconds = 20) => {
      const build = `function build() { document.body.innerHTML = '<button>Approve</button>' }`;
      const account = stopAfterTest(await serve(`<body><script>${build}; ${script}</script>`));
      const sandbox = { ...readSandboxFile(undefined), timeouts: { page: pageSeconds } };
      const browser = await playwright.chromium.launch(launchOptions);
      stopAfterTest({ stop: () => browser.close() });
      const providerBrowser = stopAfterTest(
        await ProviderBrowser.start(browser, new Connection({ account, sandbox }), new Shapes(String)),
      );
      return providerBrowser.visit({ url: account.baseUrl }, async (tab) =>
        (await tab.controls()).map(({ label }) => label),
      );
    }),
});

for (const [source, script] of Object.entries({
  'a timeout': `setTimeout(build, ${LATE_MS})`,
  'a chain of timeouts': `setTimeout(() => setTimeout(build, ${LATE_MS / 2}), ${LATE_MS / 2})`,
  'an interval': `let ticks = 0; setInterval(() => ++ticks === 2 && build(), ${LATE_MS / 2})`,
  'animation frames': `(function next(now) { now > ${LATE_MS} ? build() : requestAnimationFrame(next) })(0)`,
  'the end of an animation': `document.body.animate({ opacity: [0, 1] }, ${LATE_MS}).onfinish = build`,
  'a slow request': `fetch('/slow').then(build)`,
  'a WebSocket': `new WebSocket('ws://' + location.host).onmessage = build`,
  'a worker': `new Worker(URL.createObjectURL(new Blob(['setTimeout(() => postMessage(1), ${LATE_MS})']))).onmessage = build`,
})) {
  test(`the doctor finds a control that is built from ${source}`, async ({ labelsOn }) => {
    expect(await labelsOn(script)).toEqual(['Approve']);
  });
}

// If it waited for this page, it would do so for longer than the test may take.
test('the doctor does not wait for a timer beyond the page timeout', async ({ labelsOn }) => {
  expect(await labelsOn('setTimeout(build, 7_200_000)', 3600)).toEqual([]);
});
