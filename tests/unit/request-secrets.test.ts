import { inspect } from 'node:util';
import { unzipSync, zipSync } from 'fflate';
import { scrubBytes } from '../../helpers/secrets/scrub-files';
import { readSettings } from '../../helpers/settings/settings';
import { expect, test } from '../support/fixtures';

const scrubs = readSettings({ CHECKOUT_ENV_FILE: 'none', CHECKOUT_TARGET: 'standin' }, '/none');
const SECRET = 'Qx7kWv3zJm9p';
const LOG = ['  - → GET http://shop.localhost/admin', `    - shop-pass: ${SECRET}`, `    - cookie: admin=${SECRET}`];

for (const [where, text] of Object.entries({
  'the call log of a failed request': `socket hang up\nCall log:\n${LOG.map((line) => `\x1b[2m${line}\x1b[22m`).join('\n')}`,
  'the call log of toBeOK': `→ GET http://shop.localhost/\n  shop-pass: ${SECRET}\n← 403 Forbidden\n  session: ${SECRET}`,
  'an error that is printed whole': inspect(Object.assign(new Error('reset'), { log: LOG })),
  'a command line': `Command failed: curl -H 'Authorization: Basic ${SECRET}' -H "X-Api-Key: ${SECRET}" -H 'Cookie: a=${SECRET}'`,
  "fetch's refusal of a header": `Headers.append: "${SECRET}\n${SECRET}" is an invalid header value.`,
  'a printed object': inspect({ headers: { authorization: `Bearer ${SECRET}`, cookie: `a=1; b=${SECRET}` } }),
  'the login of a URL': `navigating to "https://qa:p@ss${SECRET}@staging.localhost/"`,
  'the query of a URL': `GET /wp-json/orders?consumer_secret=${SECRET}&page=2`,
})) {
  test(`a credential that no setting names is removed from ${where}`, () => {
    const clean = scrubs.scrub(text);

    expect(clean).not.toContain(SECRET);
    expect(scrubs.scrub(clean)).toBe(clean);
  });
}

for (const text of [
  'The shop is behind Basic authentication, and takes Bearer credentials.',
  '{"authorization": {"state": "AUTHORIZED"}}\n→ 200 in 3 ms',
  '    - → GET http://shop.localhost/admin\n    Rerun:    npm start',
  'cookies: lax withheld nothing',
  'Write it as http://user:password@host:3128',
  'http://shop.localhost:8080/return?email=a@example.com',
]) {
  test(`${JSON.stringify(text)} is left as it is`, () => expect(scrubs.scrub(text)).toBe(text));
}

test.describe('a trace', () => {
  const pairs = (...names) => names.map((name) => ({ name, value: `${SECRET}-${name}` }));
  const html = { name: 'Content-Type', value: 'text/html' };
  const exchange = (more, content) => ({
    type: 'resource-snapshot',
    snapshot: {
      request: { url: 'http://shop.localhost/', headers: pairs('x-staging', 'Cookie'), cookies: pairs('basket') },
      response: { headers: [html, ...pairs('set-cookie')], content },
      ...more,
    },
  });
  const lines = (...events) => Buffer.from(events.map((event) => JSON.stringify(event)).join('\n'));
  const archive = zipSync({
    '0-trace.trace': lines(
      { type: 'context-options', options: { httpCredentials: { password: SECRET }, extraHTTPHeaders: pairs('x') } },
      { type: 'before', callId: '1', class: 'APIRequestContext', params: { url: '/login', jsonData: SECRET } },
      { type: 'log', callId: '1', message: `  shop-pass: ${SECRET}` },
      { type: 'after', callId: '1', result: { response: { status: 200 }, binary: SECRET } },
    ),
    '0-trace.network': lines(
      exchange({ _apiRequestRef: 'a' }, { _file: 'resources/new.json' }),
      exchange({ _apiRequest: true }, { _sha1: 'old.json' }),
      exchange({}, { _file: 'resources/page.html' }),
    ),
    'resources/new.json': Buffer.from(SECRET),
    'resources/old.json': Buffer.from(`"${SECRET}"`),
    'resources/page.html': Buffer.from('<h1>Thank you</h1>'),
  });
  const cleaned = () => Buffer.concat(Object.values(unzipSync(scrubBytes(Buffer.from(archive), scrubs)))).toString();

  test('loses header and cookie values, and the content of API calls', () => {
    expect(cleaned()).not.toContain(SECRET);
  });

  test("keeps the shopper's pages, the names of their cookies, and the URL of each call", () => {
    for (const kept of ['<h1>Thank you</h1>', JSON.stringify(html), '"name":"basket"', '"url":"/login"'])
      expect(cleaned()).toContain(kept);
  });
});
