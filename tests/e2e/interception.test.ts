import { listen } from '../../helpers/basics/listen';
import { clickTwice } from '../../helpers/browser/chromium/interception';
import { expect, test } from '../support/fixtures';

// Chromium leaves a request hanging if it is paused just as the interception is switched off. That hits about one double
// click in several hundred, so this test checks for the cause.
test('a double click sends the form twice, and never switches the interception off', async ({
  page,
  context,
  stopAfterTest,
}) => {
  let posts = 0;
  const { port } = stopAfterTest(
    await listen(({ method }, response) =>
      response
        .setHeader('content-type', 'text/html')
        .end(method === 'POST' ? `Post ${++posts}` : '<form method="post"><button>Pay</button></form>'),
    ),
  );
  await page.goto(`http://127.0.0.1:${port}/`);
  const session = await context.newCDPSession(page);
  const sent = [];
  context.newCDPSession = async () => ({
    on: session.on.bind(session),
    send: (command, parameters) => sent.push(command) && session.send(command, parameters),
  });
  await clickTwice(page.getByRole('button'), { signal: new AbortController().signal, timeout: 0 });

  await expect(page.locator('body')).toHaveText('Post 2');
  expect(sent).not.toContain('Fetch.disable');
});
