import { emulationNote } from '../../fixtures/scenarios/file/devices';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { shopper as shopperRequest } from '../../helpers/provider/requests';
import { SAMPLE_PERSON, shopperBody } from '../../helpers/provider/sample-data';
import { withinLimits } from '../../helpers/provider/within-limits';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { test as base, expect } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';

const { cards } = readSandboxFile(undefined);

const test = base.extend({
  read: ({ project }, use) =>
    use(({ shopper = {}, method = 'kbc', bank = 'approve', order = 'authorized' }) => {
      const ticket = {
        shopper,
        order: { amount: 5, currency: 'EUR' },
        attempts: [{ method, bank }],
        expect: { order },
      };
      return readScenario(project.write('ticket.json', JSON.stringify(ticket)), cards);
    }),
});

test('devices are known with their maker, and countries in four languages', ({ read }) => {
  const device = (given) => read({ shopper: { device: given } }).shopper.device;
  const country = (given) => read({ shopper: { address: { country: given } } }).shopper.address.country;

  expect(['Samsung Galaxy S24', 'apple iphone se', 'Google Pixel 7', 'Nokia N9', 'Safari'].map(device)).toEqual([
    'Galaxy S24',
    'iPhone SE',
    'Pixel 7',
    'Nokia N9',
    'Desktop Safari',
  ]);
  for (const [code, ...names] of [
    ['NL', 'Nederland', 'The Netherlands', 'Pays-Bas', 'Niederlande', 'nl'],
    ['BE', 'België', 'Belgie', 'Belgique', 'BELGIEN'],
    ['DE', 'Duitsland', "l'Allemagne", 'Deutschland'],
    ['GB', 'UK', 'Verenigd Koninkrijk'],
    ['AT', 'Österreich', 'Oostenrijk'],
  ]) {
    expect(names.map(country)).toEqual(names.map(() => code));
  }
  expect(refusalOf(() => country('Nederlant'))).toMatch(/Did you mean "Nederland"/);
  expect(refusalOf(() => country('Narnia'))).toMatch(/unknown country "Narnia". Write its two-letter code/);
  expect(refusalOf(() => device('OnePlus 12'))).toMatch(/unknown device.*screen and userAgent/);
});

test('a phone number goes to the shop as pasted, and to the provider in its international form', ({ read }) => {
  const phone = (given) => read({ shopper: { phone: given } }).shopper.phone;

  for (const pasted of [
    '(+31) 6 12345678',
    '+31 (0)6 1234 5678',
    '0031 6 12345678',
    '06–12 34 56 78',
    '06\u00a012345678',
  ]) {
    expect(phone(pasted)).toBe(pasted);
    expect(withinLimits({ ...SAMPLE_PERSON, phone: pasted }).phone, pasted).toBe('+31612345678');
  }
  expect(phone('\u202a+32 470 12 34 56\u202c')).toBe('+32 470 12 34 56');
  expect(refusalOf(() => phone('unknown'))).toMatch(/not a phone number/);
});

test('methods and outcomes are known by their everyday words', ({ read }) => {
  const way = (method) => (({ method, card }) => [method, card].join(' ').trim())(read({ method }).attempts[0]);

  expect(
    ['creditcard', 'Credit Card', 'Visa', 'American Express', 'Mister Cash', 'iDEAL | Wero', 'PayPal'].map(way),
  ).toEqual(['card-3ds2', 'card-3ds2', 'card-3ds2 visa', 'card-3ds2 amex', 'bancontact', 'ideal', 'paypal']);
  expect(['cancel', 'Refused', 'betaald', 'timed out'].map((bank) => read({ bank }).attempts[0].bank)).toEqual([
    'decline',
    'decline',
    'approve',
    'expire',
  ]);
  expect(['paid', 'Cancelled', 'open'].map((order) => read({ order }).expect.order)).toEqual([
    'authorized',
    'canceled',
    'pending',
  ]);
});

test("data past the provider's limits is read as typed, and cut only for the provider", ({ read }) => {
  const long = `${'x'.repeat(34)}😀${'y'.repeat(200)}`;
  const address = { street: long, houseNumber: long, houseNumberAddition: long, postalCode: long, city: long };
  const { shopper } = read({ shopper: { name: `${long} ${long}`, email: `${long}@example.com`, address } });
  const person = { ...SAMPLE_PERSON, ...shopper, ...shopper.name, address: { ...address, country: 'NL' } };

  expect(shopper).toMatchObject({ name: { firstName: long, lastName: long }, address });
  expect(shopperRequest.safeParse(shopperBody(withinLimits(person))).error).toBeUndefined();
  expect(refusalOf(() => read({ shopper: { name: 'x'.repeat(501) } }))).toMatch(/limit of 500/);
});

test('a browser that is only imitated is named', () => {
  const named = (shopper) => /not (\w+)\./.exec(emulationNote(shopper) ?? '')?.[1];
  const userAgent = 'Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) CriOS/120.0 Mobile/15E148';

  expect(
    [{ device: 'iPhone 14' }, { device: 'Desktop Firefox' }, { userAgent }, { device: 'Pixel 7' }, {}].map(named),
  ).toEqual(['Safari', 'Firefox', 'Safari', undefined, undefined]);
});
