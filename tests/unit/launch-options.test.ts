import { emulationNote } from '../../fixtures/scenarios/file/devices';
import { completeProxy } from '../../helpers/browser/browser-proxy';
import { engineFor } from '../../helpers/browser/engine';
import { launchOptionsFor } from '../../helpers/browser/launch-options';
import { expect, test } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';

const PRODUCTION = 'secure.docdatapayments.com';
const BAN = `--host-resolver-rules=MAP ${PRODUCTION} ~NOTFOUND, MAP ${PRODUCTION}. ~NOTFOUND`;
const NO_PROXY = { bypass: '' };
const PROXY = { https: 'http://qa:100%25@proxy.test:3128', bypass: 'corp.test' };

const flagsFor = (...args) => launchOptionsFor('browser', NO_PROXY, { args }).args;

for (const [name, args, rules] of [
  ['a rule for a staging host', ['--host-resolver-rules=MAP staging.test 127.0.0.1'], ', MAP staging.test 127.0.0.1'],
  ['a rule for every host', ['--host-resolver-rules=MAP * 127.0.0.1'], ', MAP * 127.0.0.1'],
  ['a rule for production', [`--host-resolver-rules=MAP ${PRODUCTION} 127.0.0.1`], `, MAP ${PRODUCTION} 127.0.0.1`],
  ['two flags', ['--host-resolver-rules=MAP a b', '--host-resolver-rules=MAP c d'], ', MAP c d, MAP a b'],
  ['--host-rules', ['--host-rules=MAP a b'], ', MAP a b'],
  ['one dash and quotes', ['-host-resolver-rules="MAP a b , EXCLUDE c"'], ', MAP a b, EXCLUDE c'],
  ['an empty flag', ['--host-resolver-rules'], ''],
  ['an exclusion of production', [`--host-resolver-rules=exclude ${PRODUCTION.toUpperCase()}`], ''],
  ['an exclusion of production with a final dot', ['--host-resolver-rules=EXCLUDE *.com.'], ''],
  ['an exclusion with an optional character', [`--host-resolver-rules=EXCLUDE ?${PRODUCTION}`], ''],
  [
    'an exclusion that covers production and the sandbox',
    ['--host-resolver-rules=EXCLUDE *secure.docdatapayments.com'],
    `, EXCLUDE test${PRODUCTION}, EXCLUDE accept${PRODUCTION}`,
  ],
]) {
  test(`the ban on production comes first and holds with ${name}`, () => {
    expect(flagsFor(...args)).toEqual([BAN + rules]);
  });
}

test('a rule that leads another name to production is refused', () => {
  expect(refusalOf(() => flagsFor(`--host-resolver-rules=MAP pay.test ${PRODUCTION}:443`))).toMatch(
    /is production and always refused. Remove: MAP pay.test/,
  );
});

test('flags that switch off web security are left out, and others are kept', () => {
  expect(flagsFor('--disable-web-security', '--lang=nl', '--allow-running-insecure-content')).toEqual([
    BAN,
    '--lang=nl',
  ]);
});

for (const args of [['--proxy-server=proxy.test'], ['--proxy-server=proxy.test', '--proxy-bypass-list=corp.test']]) {
  test(`production bypasses the proxy of ${args.join(' ')}`, () => {
    expect(flagsFor(...args).filter((flag) => flag.startsWith('--proxy-bypass-list'))).toEqual([
      expect.stringContaining(`;${PRODUCTION};`),
    ]);
  });
}

test("a proxy among the flags does not get the login of the variables' proxy", () => {
  expect(launchOptionsFor('browser', PROXY, { args: ['--proxy-pac-url=http://pac.test'] }).proxy).toBeUndefined();
});

test("loopback and production bypass the config's proxy, which wins over the variables", () => {
  const { proxy } = launchOptionsFor('browser', PROXY, { proxy: { server: 'own.test:80', bypass: '.own.test' } });

  expect(proxy).toEqual({
    server: 'http://own.test',
    bypass: `localhost,.localhost,127.0.0.1,127.0.0.0/8,[::1],.own.test,${PRODUCTION},${PRODUCTION}.`,
  });
});

test('<-loopback> sends loopback through the proxy, but not production', () => {
  expect(completeProxy({ server: 'own.test', bypass: '<-loopback>' }, 'chromium').bypass).toBe(
    `<-loopback>,${PRODUCTION},${PRODUCTION}.`,
  );
});

test("a login in the address of the config's proxy is used", () => {
  expect(completeProxy({ server: 'http://qa:1#0%@own.test:3128' }, 'chromium')).toMatchObject({
    server: 'http://own.test:3128',
    username: 'qa',
    password: '1#0%',
  });
});

test("a config's proxy that is no address is refused without its password", () => {
  expect(refusalOf(() => completeProxy({ server: 'http://qa:hunter2' }, 'chromium'))).toBe(
    "The server of the config's proxy is not an address. Write it as http://host:port.",
  );
});

for (const engine of ['firefox', 'webkit']) {
  test(`${engine} gets the proxy, and nothing of Chromium's`, () => {
    const { proxy, args, executablePath } = launchOptionsFor('browser', PROXY, {}, engine);

    expect(proxy).toMatchObject({ server: 'http://proxy.test:3128', username: 'qa', password: '100%' });
    expect([args, executablePath]).toEqual([undefined, undefined]);
  });
}

test("Firefox resolves production to this machine, and keeps the user's preferences", () => {
  const firefoxUserPrefs = { 'network.dns.localDomains': 'staging.test', other: 1 };

  expect(launchOptionsFor(undefined, NO_PROXY, { firefoxUserPrefs }, 'firefox').firefoxUserPrefs).toEqual({
    'network.dns.localDomains': `${PRODUCTION},${PRODUCTION}.,staging.test`,
    other: 1,
  });
});

test('completing launch options twice changes nothing more', () => {
  const args = ['--host-rules=MAP * a, EXCLUDE *', '--proxy-bypass-list=b', '--lang=nl'];
  const once = launchOptionsFor('browser', PROXY, { args });

  expect(launchOptionsFor('browser', PROXY, once)).toEqual(once);
});

test('a browser that is named is not replaced by Chromium', () => {
  expect(engineFor({ browserName: 'firefox', defaultBrowserType: 'webkit' })).toBe('firefox');
});

test('a device keeps its engine on a browser server, whatever is installed here', () => {
  expect(engineFor({ defaultBrowserType: 'webkit', connectOptions: { wsEndpoint: 'ws://127.0.0.1' } })).toBe('webkit');
});

test('an iPhone in WebKit has no note about emulation, and in Firefox it names Firefox', () => {
  const notes = ['webkit', 'firefox'].map((engine) => emulationNote({ device: 'iPhone 15' }, engine));

  expect(notes).toEqual([undefined, expect.stringContaining('It ran in Firefox, not Safari.')]);
});
