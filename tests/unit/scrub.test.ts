import assert from 'node:assert';
import { format, inspect, stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { passesLuhn } from '../../helpers/secrets/card-numbers';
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

const part = fc.stringMatching(/^[ !-/:-@[-`{-~é€]{0,4}$/);
/** Each end and the middle are recognisable in every spelling, so a text without them has lost the password. */
const anyPassword = fc.tuple(part, part, part, part).map(([a, b, c, d]) => `${a}Qx7k${b}Wv3z${c}Jm9p${d}`);
const MIDDLE = /Wv3z|57 76 33 7a|87,118,51,122/;

test.describe('any password is removed from', () => {
  // One worker compiles the scrubbers' patterns for all of these.
  test.describe.configure({ mode: 'default' });
  const cases = fc.sample(anyPassword, { seed: 6, numRuns: 60 }).map((text) => ({ text, scrubs: withPassword(text) }));

  for (const [way, write] of Object.entries(WRITERS)) {
    test(`${way}, as text and in a trace`, () => {
      const faulty = cases.flatMap(({ text, scrubs }) => {
        const written = write(text);
        const inTrace = JSON.parse(scrubDocument(JSON.stringify({ message: written }), scrubs)).message;
        return [scrubs.scrub(written), inTrace].filter(
          (clean) => MIDDLE.test(stripVTControlCharacters(clean)) || scrubs.scrub(clean) !== clean,
        );
      });

      expect(faulty).toEqual([]);
    });
  }

  for (const start of ['', 'a:', 'ab:']) {
    test(`Base64, at offset ${start.length}`, () => {
      const scrubbed = cases.map(({ text, scrubs }) => scrubs.scrub(Buffer.from(start + text).toString('base64')));

      expect(scrubbed.filter((clean) => !clean.includes('[hidden]'))).toEqual([]);
    });
  }
});

test('a near match of a password with a # is hidden beyond the #', () => {
  expect(withPassword('Qx7k[#Wv3zJm9p').scrub('Qx7k[#Wv3zJm9§')).toBe('[hidden]§');
});

test('a password that is an ordinary word is hidden as a value, and left in paths and sentences', () => {
  const prose = 'a test order in test-results/a.test.ts is the latest';

  expect(withPassword('test').scrub(`Received: "test", p=test&q, https://shop:test@host, ${prose}, with test`)).toBe(
    `Received: "[hidden]", p=[hidden]&q, https://[hidden]@host, ${prose}, with [hidden]`,
  );
});

for (const word of ['test', 'payment', 'checkout', 'iDEAL', '3ds2', '1234']) {
  test(`the password ${word} is left in a title`, () => {
    expect(withPassword(word).scrubName(`an ${word}`)).toBe(`an ${word}`);
  });
}

for (const word of ['hunter2', 'correcthorsebattery', 'x7#Qp']) {
  test(`the password ${word} is hidden in a title`, () => {
    expect(withPassword(word).scrubName(`signs in with ${word}`)).toBe('signs in with [hidden]');
  });
}

test('a piece of a password is hidden, unless it is a plain word', () => {
  expect(withPassword('password123').scrub('CHECKOUT_PASSWORD, type="password", password12')).toBe(
    'CHECKOUT_PASSWORD, type="password", [hidden]',
  );
});

const EVENT = { type: 'before', startTime: 1234.5, end: 4111.111111111111, params: { before: 'before', pin: '1234' } };
const inTrace = (password, event) =>
  JSON.parse(scrubDocument(`${JSON.stringify(event)}\n{}`, withPassword(password)).split('\n')[0]);

test('a trace keeps its keys and event types, also if one is the password', () => {
  expect(inTrace('before', EVENT)).toEqual({ ...EVENT, params: { before: '[hidden]', pin: '1234' } });
});

test('a trace keeps its numbers, also if one is the password', () => {
  expect(inTrace('1234', EVENT)).toEqual({ ...EVENT, params: { before: 'before', pin: '[hidden]' } });
});

test('a card number that a trace has as a number is masked', () => {
  expect(inTrace('x', { card: 4539578763621486 })).toEqual({ card: '[card ending 1486]' });
});

test('article numbers are never masked, also if they pass the Luhn check', () => {
  const withCheckDigit = (digits) =>
    digits + ((10 - ([...digits].reduce((sum, digit, i) => sum + digit * (i % 2 ? 3 : 1), 0) % 10)) % 10);
  const eans = Array.from({ length: 300 }, (_, i) => withCheckDigit(String(400_638_133_000 + i * 7)));
  const lines = eans.map((ean, i) => `${ean} ${100 + i}`).join('\n');

  expect(eans.filter(passesLuhn)).toHaveLength(31);
  expect(settingsWith({}).scrub(lines)).toBe(lines);
});

test('card numbers are masked in a diff', () => {
  expect(settingsWith({}).scrub(failureOf(() => expect('5555555555554550').toBe('5555555555554444')))).toContain(
    'Expected: "[card ending 4444]"\nReceived: "[card ending 4550]"',
  );
});

test('card numbers are masked in a form', () => {
  expect(settingsWith({}).scrub('n=4539+5787+6362+1486&m=4539%205787%206362%201486 4222222222222')).toBe(
    'n=[card ending 1486]&m=[card ending 1486] [card ending 2222]',
  );
});

const KEY = Array.from({ length: 40 }, (_, line) => btoa(`line ${line} of a private key`.repeat(2))).join('\n');
const SECRETS = { SHOP_PASSWORD: 'sh0p-pass', KEY, LONG: KEY.replaceAll('\n', ''), EMPTY: '' };
const withSecretNames = (names) => settingsWith({ ...SECRETS, CHECKOUT_SECRET_NAMES: names });

test('the variables in CHECKOUT_SECRET_NAMES are hidden', () => {
  const { scrub } = withSecretNames('SHOP_PASSWORD, KEY LONG,EMPTY');

  expect(scrub(`sh0p-pass ${inspect(KEY)} ${SECRETS.LONG}`).replaceAll('[hidden]', '')).toMatch(/^(\\n|[\s'+])*$/);
});

test('a secret name that is not set is refused', () => {
  expect(refusalOf(() => withSecretNames('SHOP_PASWORD'))).toMatch(/lists SHOP_PASWORD,/);
});

test('a secret that is listed in place of its name is refused without being shown', () => {
  expect(refusalOf(() => withSecretNames('KEY,sh0p-pass'))).toMatch(/lists entry 2,/);
});
