import { hostRefusal, linkRefusal } from '../../helpers/settings/hosts';
import { readSettings } from '../../helpers/settings/settings';
import { expect, test } from '../support/fixtures';
import { refusalOf, SAVED_AS } from '../support/saved-as';

const LOGIN = 'CHECKOUT_MERCHANT_KEY=key-1\nCHECKOUT_USERNAME=shop\n';
const withEnvFile = (project, content, env = {}) => project.write('.env', content) && readSettings(env, project.folder);

test('without .env the target is the stand-in', ({ project }) => {
  expect(readSettings({}, project.folder).target).toBe('standin');
});

test('with only empty credentials the target is the stand-in', ({ project }) => {
  expect(withEnvFile(project, 'CHECKOUT_PASSWORD=\n# CHECKOUT_USERNAME=x\n').target).toBe('standin');
});

test('choosing the stand-in leaves the credentials unused', ({ project }) => {
  expect(withEnvFile(project, LOGIN, { CHECKOUT_TARGET: 'standin' }).account).toBeUndefined();
});

for (const [way, save] of Object.entries(SAVED_AS)) {
  test(`the account comes from a .env that was saved with ${way}`, ({ project }) => {
    const typed = `export CHECKOUT_MERCHANT_KEY = "key-1" # ours
 CHECKOUT_USERNAME='shop'
CHECKOUT_PASSWORD=pa#ss$HOME:é€
CHECKOUT_BASE_URL=https://testsecure.docdatapayments.com/
`;

    expect(withEnvFile(project, save(typed)).account).toEqual({
      baseUrl: 'https://testsecure.docdatapayments.com',
      merchantKey: 'key-1',
      username: 'shop',
      password: 'pa#ss$HOME:é€',
    });
  });
}

test("other programs' variables are told from settings, whatever their names start with", ({ project }) => {
  const typed = 'SHOP_PASSWORD=pa#ss\nCHECKOUT_SERVICE_URL=http://localhost:3000\nCHECKOUT_CONCURRENCY=3\n';
  const { others, concurrency } = withEnvFile(project, typed);

  expect(others).toEqual({ SHOP_PASSWORD: 'pa#ss', CHECKOUT_SERVICE_URL: 'http://localhost:3000' });
  expect(concurrency).toBe(3);
});

test('the environment wins over .env, and each setting knows where it came from', ({ project }) => {
  const { given } = withEnvFile(project, `${LOGIN}CHECKOUT_PASSWORD=old`, { CHECKOUT_PASSWORD: 'new' });

  expect(given.CHECKOUT_PASSWORD).toEqual({ value: 'new', from: 'the environment' });
  expect(given.CHECKOUT_USERNAME.from).toMatch(/\.env:2$/);
});

for (const [content, message] of [
  [LOGIN, 'Missing: CHECKOUT_PASSWORD.'],
  ['CHECKOUT_TARGET=sandbox', 'needs all three credentials'],
  ['CHECKOUT_BASE_URL=https://test.docdatapayments.com', 'needs all three credentials'],
  ['CHECKOUT_PASWORD=s3cret', '.env:1: unknown setting CHECKOUT_PASWORD'],
  ['CHECKOUT_TARGET=sandbx', '.env:1) cannot be "sandbx". Did you mean "sandbox"?'],
  ['CHECKOUT_BASE_URL=https://secure.docdatapayments.com', 'production and always refused'],
  ['CHECKOUT_SANDBOX_FILE=gone.yaml', 'gone.yaml does not exist'],
]) {
  test(`${JSON.stringify(content)} is refused, and does not lead to the stand-in`, ({ project }) => {
    expect(refusalOf(() => withEnvFile(project, content))).toContain(message);
  });
}

test('a misspelt setting in the environment is refused', ({ project }) => {
  expect(refusalOf(() => readSettings({ CHECKOUT_USERNAM: 'x' }, project.folder))).toBe(
    'The environment sets CHECKOUT_USERNAM, which is not a setting. Did you mean CHECKOUT_USERNAME?',
  );
});

for (const [way, save] of Object.entries(SAVED_AS)) {
  test(`a sandbox file that was saved with ${way} is merged over the defaults`, ({ project }) => {
    const typed = `cards:
  threeDs1: threeDs2
  bancontact: 67030500034017105
pages: { ideal: { approve: text=Bevestig é } }
requests: { KBC: { retries: 2, code: "007" } }
`;
    project.write('sandbox.yaml', save(typed));

    expect(readSettings({}, project.folder).sandbox).toMatchObject({
      cards: { threeDs1: { number: '4111111111111111', brand: 'VISA' }, bancontact: { number: '67030500034017105' } },
      pages: { ideal: { approve: ['text=Bevestig é'], url: 'idealbanksimulator' } },
      requests: { KBC: { retries: 2, code: '007' } },
      account: { capture: 'today' },
    });
  });
}

for (const [mistake, content, message] of [
  ['a misspelt key', '\npagse: {}', /sandbox.yaml:2: unknown key "pagse". Did you mean "pages"/],
  ['the production host', 'hosts: [Secure.DocdataPayments.com]', /sandbox.yaml:1: .*production and cannot be added/],
  ['a wildcard host', 'hosts: ["*.example.com"]', /sandbox.yaml:1: .*without wildcards/],
  [
    'a mistyped card',
    'cards: { visa: 4111111111111112 }',
    /:1: cards.visa.number: must be a card number that passes the Luhn/,
  ],
]) {
  test(`${mistake} in the sandbox file is refused with its line`, ({ project }) => {
    project.write('sandbox.yaml', content);

    expect(refusalOf(() => readSettings({}, project.folder))).toMatch(message);
  });
}

const ADDED_HOSTS = ['added.example', 'secure.docdatapayments.com'];

for (const url of [
  'https://secure.sandbox.pay.cm.com',
  'https://testsecure.docdatapayments.com/ps',
  'https://acceptsecure.docdatapayments.com',
  'http://localhost:9090',
  'http://127.0.0.1:1',
  'http://[::1]/',
  'https://added.example',
]) {
  test(`the production guard allows ${url}`, () => {
    expect(hostRefusal(url, ADDED_HOSTS)).toBeUndefined();
  });
}

for (const [url, reason] of [
  ['https://secure.docdatapayments.com', 'is production'],
  ['https://SECURE.docdatapayments.com.:443/ps', 'is production'],
  ['https://xtestsecure.docdatapayments.com', 'not a known sandbox host'],
  ['https://secure.sandbox.pay.cm.com.other.example', 'not a known sandbox host'],
  ['https://secure.sandbox.pay.cm.com@other.example', 'has a user name or password'],
  ['http://secure.sandbox.pay.cm.com', 'uses plain http'],
  ['http://127.0.0.1.other.example', 'not a known sandbox host'],
  ['https://sub.added.example', 'not a known sandbox host'],
  ['javascript:alert(1)', 'not an http or https URL'],
  ['not a URL', 'is not a URL'],
]) {
  test(`the production guard refuses ${url}`, () => {
    expect(hostRefusal(url, ADDED_HOSTS)).toContain(reason);
  });
}

for (const [url, ending] of [
  ['https://other.example', /add this to the sandbox file:\nhosts: \[other\.example\]$/],
  ['http://test.docdatapayments.com', /may use http\. The default is https:\/\/secure\.sandbox\.pay\.cm\.com$/],
  ['http://127.0.0.1/ps', /or a query\. The default is https:\/\/secure\.sandbox\.pay\.cm\.com$/],
]) {
  test(`the refusal of the base URL ${url} ends with what to write`, ({ project }) => {
    expect(() => readSettings({ CHECKOUT_BASE_URL: url }, project.folder)).toThrow(ending);
  });
}

const REMOTE = 'https://secure.sandbox.pay.cm.com';

for (const link of ['http://localhost:9090/ps_sim/x', 'http://127.0.0.1/x', 'https://a.localhost/', 'http://[::1]/']) {
  test(`a link to ${link} is allowed only from a provider on this machine`, () => {
    expect(linkRefusal(link, [], REMOTE)).toContain('this machine and not the provider. Ask the provider');
    expect(linkRefusal(link, [], 'http://127.0.0.1:8099')).toBeUndefined();
  });
}

test('a remote provider may link to localhost once that is listed under hosts', () => {
  expect(linkRefusal('http://localhost:9090/x', ['localhost'], REMOTE)).toBeUndefined();
});

test('a remote provider may link to another sandbox host', () => {
  expect(linkRefusal('https://test.docdatapayments.com/x', [], REMOTE)).toBeUndefined();
});
