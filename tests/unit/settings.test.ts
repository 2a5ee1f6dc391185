import fc from 'fast-check';
import { hostRefusal, linkRefusal } from '../../helpers/settings/hosts';
import { readSettings } from '../../helpers/settings/settings';
import { expect, test } from '../support/fixtures';
import { refusalOf, SAVED_AS } from '../support/saved-as';

const LOGIN = 'CHECKOUT_MERCHANT_KEY=key-1\nCHECKOUT_USERNAME=shop\n';
const withEnvFile = (project, content, env = {}) => project.write('.env', content) && readSettings(env, project.folder);

test('without a credential the target is the stand-in', ({ project }) => {
  expect(readSettings({}, project.folder).target).toBe('standin');
  expect(withEnvFile(project, 'CHECKOUT_PASSWORD=\n# CHECKOUT_USERNAME=x\n').target).toBe('standin');
  expect(withEnvFile(project, LOGIN, { CHECKOUT_TARGET: 'standin' }).account).toBeUndefined();
});

test('.env reads the same however it was typed and saved', ({ project }) => {
  const typed = `export CHECKOUT_MERCHANT_KEY = "key-1" # ours
 CHECKOUT_USERNAME='shop'
CHECKOUT_PASSWORD=pa#ss$HOME:é€
CHECKOUT_BASE_URL=https://testsecure.docdatapayments.com/
`;
  for (const [way, save] of Object.entries(SAVED_AS)) {
    expect(withEnvFile(project, save(typed)).account, way).toEqual({
      baseUrl: 'https://testsecure.docdatapayments.com',
      merchantKey: 'key-1',
      username: 'shop',
      password: 'pa#ss$HOME:é€',
    });
  }
});

test("other programs' variables in .env are literal too, whatever their names start with", ({ project }) => {
  const typed = String.raw`SHOP_PASSWORD=pa#ss
P="C:\new"
COLOUR=#fff
CHECKOUT_SERVICE_URL=http://localhost:3000/#/pay
PORT=3000 #web
ODD="unclosed
KEY="first line
second=line" # ours
CHECKOUT_CONCURRENCY=3
`;
  for (const way of ['UTF-8', 'UTF-16 LE', 'CRLF']) {
    const { others, concurrency } = withEnvFile(project, SAVED_AS[way](typed));

    expect(concurrency).toBe(3);
    expect(others, way).toEqual({
      SHOP_PASSWORD: 'pa#ss',
      P: 'C:\\new',
      COLOUR: '#fff',
      CHECKOUT_SERVICE_URL: 'http://localhost:3000/#/pay',
      PORT: '3000',
      ODD: '"unclosed',
      KEY: 'first line\nsecond=line',
    });
  }
});

test('the environment wins over .env, and each setting knows where it came from', ({ project }) => {
  const { given } = withEnvFile(project, `${LOGIN}CHECKOUT_PASSWORD=old`, { CHECKOUT_PASSWORD: 'new' });

  expect(given.CHECKOUT_PASSWORD).toEqual({ value: 'new', from: 'the environment' });
  expect(given.CHECKOUT_USERNAME.from).toMatch(/\.env:2$/);
});

test('a faulty or half-filled .env is refused, and never leads to the stand-in', ({ project }) => {
  for (const [content, message] of [
    [LOGIN, /Missing: CHECKOUT_PASSWORD/],
    ['CHECKOUT_TARGET=sandbox', /needs all three credentials/],
    ['CHECKOUT_BASE_URL=https://test.docdatapayments.com', /needs all three credentials/],
    ['CHECKOUT_PASWORD=s3cret', /\.env:1: unknown setting CHECKOUT_PASWORD. Did you mean CHECKOUT_PASSWORD\?/],
    ['checkout_password=s3cret', /Did you mean CHECKOUT_PASSWORD/],
    ['CHECKOUT_PASSWORD s3cret', /\.env:1: this line is not NAME=value/],
    [`${LOGIN}CHECKOUT_PASSWORD=s3cret #1`, /\.env:3: the # .* Put the value in quotes/],
    [`${LOGIN}CHECKOUT_PASSWORD="s3cret`, /not closed/],
    ['SHOP_PASSWORD=s3cret #1', /the # in SHOP_PASSWORD .* Put the value in quotes/],
    ['CHECKOUT_ENV_FILE=staging.env', /has no effect here/],
    ['CHECKOUT_TARGET=sandbx', /Did you mean "sandbox"/],
    ['CHECKOUT_BASE_URL=https://secure.docdatapayments.com', /production and always refused/],
    ['CHECKOUT_SANDBOX_FILE=gone.yaml', /gone.yaml does not exist/],
    [Buffer.from([1, 2, 3, 4]), /not plain text/],
  ]) {
    const refusal = refusalOf(() => withEnvFile(project, content));

    expect(refusal).toMatch(message);
    expect(refusal).not.toContain('s3cret');
  }
  expect(refusalOf(() => withEnvFile(project, '', { CHECKOUT_USERNAM: 'x' }))).toMatch(
    /Did you mean CHECKOUT_USERNAME/,
  );
});

test('the sandbox file is merged over the defaults, however it was saved', ({ project }) => {
  const typed = `cards:
  threeDs1: threeDs2
  bancontact: 67030500034017105
pages: { ideal: { approve: text=Bevestig é } }
requests: { KBC: { retries: 2, code: "007" } }
`;
  for (const [way, save] of Object.entries(SAVED_AS)) {
    project.write('sandbox.yaml', save(typed));

    expect(readSettings({}, project.folder).sandbox, way).toMatchObject({
      cards: { threeDs1: { number: '4111111111111111', brand: 'VISA' }, bancontact: { number: '67030500034017105' } },
      pages: { ideal: { approve: ['text=Bevestig é'], url: 'idealbanksimulator' } },
      requests: { KBC: { retries: 2, code: '007' } },
      account: { capture: 'today' },
    });
  }
});

test('a mistake in the sandbox file is refused with its line', ({ project }) => {
  for (const [content, message] of [
    ['\npagse: {}', /sandbox.yaml:2: unknown key "pagse". Did you mean "pages"/],
    ['hosts: [Secure.DocdataPayments.com]', /production and cannot be added/],
    ['hosts: ["*.example.com"]', /without wildcards/],
    ['cards: { visa: 4111111111111112 }', /cards.visa.number: must be a card number that passes the Luhn check/],
  ]) {
    project.write('sandbox.yaml', content);

    expect(refusalOf(() => readSettings({}, project.folder))).toMatch(message);
  }
});

test('the guard takes sandbox hosts, loopback and added hosts, and nothing that only looks like them', () => {
  const allowed = [
    'https://secure.sandbox.pay.cm.com',
    'https://testsecure.docdatapayments.com/ps',
    'https://acceptsecure.docdatapayments.com',
    'http://localhost:9090',
    'http://127.0.0.1:1',
    'http://[::1]/',
    'https://added.example',
  ];
  const refused = [
    'https://secure.docdatapayments.com',
    'https://SECURE.docdatapayments.com.:443/ps',
    'https://xtestsecure.docdatapayments.com',
    'https://secure.sandbox.pay.cm.com.other.example',
    'https://secure.sandbox.pay.cm.com@other.example',
    'http://secure.sandbox.pay.cm.com',
    'http://127.0.0.1.other.example',
    'https://sub.added.example',
    'javascript:alert(1)',
    'not a URL',
  ];
  const added = ['added.example', 'secure.docdatapayments.com'];

  expect([...allowed, ...refused].filter((url) => !hostRefusal(url, added))).toEqual(allowed);
});

test('a link to localhost is refused from a provider that runs elsewhere, with advice', () => {
  const remote = 'https://secure.sandbox.pay.cm.com';

  for (const link of [
    'http://localhost:9090/ps_sim/x',
    'http://127.0.0.1/x',
    'https://a.localhost/',
    'http://[::1]/',
  ]) {
    expect(linkRefusal(link, [], remote)).toMatch(/this machine and not the provider's. Ask the provider/);
    expect(linkRefusal(link, [], 'http://127.0.0.1:8099')).toBeUndefined();
  }
  expect(linkRefusal('http://localhost:9090/x', ['localhost'], remote)).toBeUndefined();
  expect(linkRefusal('https://test.docdatapayments.com/x', [], remote)).toBeUndefined();
});

test('any password that is put in quotes survives .env', ({ project }) => {
  const passwords = fc.stringMatching(/^[ !#-~à-ÿ€]{1,30}$/);
  const property = fc.property(passwords, (password) => {
    expect(withEnvFile(project, `${LOGIN}CHECKOUT_PASSWORD="${password}"\n`).account.password).toBe(password);
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});
