import assert from 'node:assert';
import { format, inspect, stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { passesLuhn } from '../../helpers/secrets/card-numbers';
import { couldBeCommonText } from '../../helpers/secrets/scrub';
import { scrubDocument } from '../../helpers/secrets/scrub-json';
import { readSettings } from '../../helpers/settings/settings';
import { expect, test } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';

const settingsWith = (env) => readSettings({ CHECKOUT_ENV_FILE: 'none', CHECKOUT_TARGET: 'standin', ...env }, '/none');
const withPassword = (password) => settingsWith({ CHECKOUT_USERNAME: 'shop', CHECKOUT_PASSWORD: password });

function failureOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return error.message;
  }
  throw new Error('The assertion held.');
}

const nearly = (text, at) => `${text.slice(0, at)}§${text.slice(at + 1)}`;
const WRITERS = {
  'a log line': (secret) => format('signing in with %s now', secret),
  'an object in a log': (secret) => inspect({ secret, nested: [JSON.stringify({ secret })] }, { colors: true }),
  'JSON in JSON': (secret) => JSON.stringify({ body: JSON.stringify({ secret }) }),
  'JSON in ASCII': (secret) =>
    JSON.stringify(secret).replace(/[^ -~]|[<&']/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`),
  YAML: (secret) => stringify({ secret }, { defaultStringType: 'QUOTE_SINGLE' }),
  HTML: (secret) => secret.replace(/[&<>"'é]/g, (c) => `&#${c.charCodeAt(0)};`),
  'a form': (secret) => String(new URLSearchParams({ secret })),
  'a URL in a URL': (secret) => encodeURIComponent(`/in?p=${encodeURIComponent(secret)}`),
  'a partly escaped URL': (secret) => encodeURI(secret),
  'a pattern': (secret) => secret.replace(/[.*+?^${}()|[\]\\/]/g, '\\$&'),
  'a Buffer': (secret) => inspect(Buffer.from(secret)) + JSON.stringify(Buffer.from(secret)),
  'toBe, against a near match': (secret) => failureOf(() => expect(secret).toBe(nearly(secret, secret.length - 1))),
  'toBe, as the expected value': (secret) => failureOf(() => expect(nearly(secret, 0)).toBe(secret)),
  toEqual: (secret) => failureOf(() => expect({ secret, n: 1 }).toEqual({ secret: `${secret}!`, n: 2 })),
  'not.toContain': (secret) => failureOf(() => expect(`<${secret}>`).not.toContain(secret.slice(2, 5))),
  "Node's assert": (secret) => failureOf(() => assert.deepStrictEqual({ secret }, { secret: 'other' })),
};

test('any password, in any ordinary failing assertion or log line, is removed', () => {
  const part = fc.stringMatching(/^[ !-/:-@[-`{-~é€]{0,4}$/);
  // Each end and the middle are recognisable in every spelling, so finding none of them means that it is gone.
  const passwords = fc.tuple(part, part, part, part).map(([a, b, c, d]) => `${a}Qx7k${b}Wv3z${c}Jm9p${d}`);
  const property = fc.property(passwords, (password) => {
    const scrubs = withPassword(password);
    for (const [way, write] of Object.entries(WRITERS)) {
      const written = write(password);
      const inTrace = JSON.parse(scrubDocument(JSON.stringify({ message: written }), scrubs)).message;
      for (const clean of [scrubs.scrub(written), inTrace]) {
        assert.doesNotMatch(stripVTControlCharacters(clean), /Wv3z|57 76 33 7a|87,118,51,122/, `${way}: ${clean}`);
        assert.equal(scrubs.scrub(clean), clean, way);
      }
    }
    for (const start of ['', 'a:', 'ab:'])
      expect(scrubs.scrub(btoa(start + unescape(encodeURIComponent(password))))).toContain('[hidden]');
  });
  fc.assert(property, { seed: 6, numRuns: 60 });
});

test('a password that is an ordinary word is hidden as a value, and left in names, paths and sentences', () => {
  const scrubs = withPassword('test');
  const kept = 'a test order in test-results/a.test.ts is the latest';

  expect(scrubs.scrub(`Received: "test", p=test&q, https://shop:test@host, ${kept}, with test`)).toBe(
    `Received: "[hidden]", p=[hidden]&q, https://[hidden]@host, ${kept}, with [hidden]`,
  );
  for (const word of ['test', 'payment', 'checkout', 'iDEAL', '3ds2', '1234'])
    expect(withPassword(word).scrubName(`an ${word}`)).toBe(`an ${word}`);
  expect(withPassword('password123').scrub('CHECKOUT_PASSWORD, type="password", password12')).toBe(
    'CHECKOUT_PASSWORD, type="password", [hidden]',
  );
  expect(['hunter2', 'correcthorsebattery', 'x7#Qp'].filter(couldBeCommonText)).toEqual([]);
  expect(withPassword('hunter2').scrubName('signs in with hunter2')).toBe('signs in with [hidden]');
});

test('a trace keeps its structure and its numbers, whatever the password is', () => {
  const event = {
    type: 'before',
    startTime: 1234.5,
    end: 4111.111111111111,
    params: { before: 'before', pin: '1234' },
  };
  const scrubbed = (password, value = event) =>
    JSON.parse(scrubDocument(`${JSON.stringify(value)}\n{}`, withPassword(password)).split('\n')[0]);

  expect(scrubbed('before')).toEqual({ ...event, params: { before: '[hidden]', pin: '1234' } });
  expect(scrubbed('1234')).toEqual({ ...event, params: { before: 'before', pin: '[hidden]' } });
  expect(scrubbed('x', { card: 4539578763621486 })).toEqual({ card: '[card ending 1486]' });
});

test('card numbers are masked in a diff and in a form, and article numbers never are', () => {
  const { scrub } = settingsWith({});
  const withCheckDigit = (digits) =>
    digits + ((10 - ([...digits].reduce((sum, digit, i) => sum + digit * (i % 2 ? 3 : 1), 0) % 10)) % 10);
  const eans = Array.from({ length: 300 }, (_, i) => withCheckDigit(String(400_638_133_000 + i * 7)));
  const lines = eans.map((ean, i) => `${ean} ${100 + i}`).join('\n');

  expect(eans.filter(passesLuhn).length).toBeGreaterThan(10);
  expect(scrub(lines)).toBe(lines);
  expect(scrub(failureOf(() => expect('5555555555554550').toBe('5555555555554444')))).toContain(
    'Expected: "[card ending 4444]"\nReceived: "[card ending 4550]"',
  );
  expect(scrub('n=4539+5787+6362+1486&m=4539%205787%206362%201486 4222222222222')).toBe(
    'n=[card ending 1486]&m=[card ending 1486] [card ending 2222]',
  );
});

test('further secrets are named by their variables, and a wrong name is refused without being shown', () => {
  const key = Array.from({ length: 40 }, (_, line) => btoa(`line ${line} of a private key`.repeat(2))).join('\n');
  const env = { SHOP_PASSWORD: 'sh0p-pass', KEY: key, LONG: key.replaceAll('\n', ''), EMPTY: '' };
  const { scrub } = settingsWith({ ...env, CHECKOUT_SECRET_NAMES: 'SHOP_PASSWORD, KEY LONG,EMPTY' });

  expect(scrub(`sh0p-pass ${inspect(key)} ${env.LONG}`).replaceAll('[hidden]', '')).toMatch(/^(\\n|[\s'+])*$/);
  expect(refusalOf(() => settingsWith({ ...env, CHECKOUT_SECRET_NAMES: 'SHOP_PASWORD' }))).toMatch(
    /lists SHOP_PASWORD,/,
  );
  expect(refusalOf(() => settingsWith({ ...env, CHECKOUT_SECRET_NAMES: 'KEY,sh0p-pass' }))).toMatch(/lists entry 2,/);
});
