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

const deviceOf = (read, device) => read({ shopper: { device } }).shopper.device;
const countryOf = (read, country) => read({ shopper: { address: { country } } }).shopper.address.country;
const phoneOf = (read, phone) => read({ shopper: { phone } }).shopper.phone;

for (const [given, device] of Object.entries({
  'Samsung Galaxy S24': 'Galaxy S24',
  'apple iphone se': 'iPhone SE',
  'Google Pixel 7': 'Pixel 7',
  'Nokia N9': 'Nokia N9',
  Safari: 'Desktop Safari',
})) {
  test(`the device "${given}" is ${device}`, ({ read }) => {
    expect(deviceOf(read, given)).toBe(device);
  });
}

for (const [code, ...names] of [
  ['NL', 'Nederland', 'The Netherlands', 'Pays-Bas', 'Niederlande', 'nl'],
  ['BE', 'België', 'Belgie', 'Belgique', 'BELGIEN'],
  ['DE', 'Duitsland', "l'Allemagne", 'Deutschland'],
  ['GB', 'UK', 'Verenigd Koninkrijk'],
  ['AT', 'Österreich', 'Oostenrijk'],
]) {
  test(`${code} is known by its names`, ({ read }) => {
    expect(names.map((name) => countryOf(read, name))).toEqual(names.map(() => code));
  });
}

for (const [readValue, given, reason] of [
  [countryOf, 'Nederlant', /Did you mean "Nederland"/],
  [countryOf, 'Narnia', /unknown country "Narnia". Write its two-letter code/],
  [deviceOf, 'OnePlus 12', /unknown device.*screen and userAgent/],
  [phoneOf, 'unknown', /not a phone number/],
]) {
  test(`"${given}" is refused with the fix`, ({ read }) => {
    expect(refusalOf(() => readValue(read, given))).toMatch(reason);
  });
}

for (const pasted of [
  '(+31) 6 12345678',
  '+31 (0)6 1234 5678',
  '0031 6 12345678',
  '06–12 34 56 78',
  '06\u00a012345678',
]) {
  test(`"${pasted}" goes to the shop as pasted, and to the provider in its international form`, ({ read }) => {
    expect(phoneOf(read, pasted)).toBe(pasted);
    expect(withinLimits({ ...SAMPLE_PERSON, phone: pasted }).phone).toBe('+31612345678');
  });
}

test('a phone number loses the invisible marks around it', ({ read }) => {
  expect(phoneOf(read, '\u202a+32 470 12 34 56\u202c')).toBe('+32 470 12 34 56');
});

for (const [given, method, card] of [
  ['creditcard', 'card-3ds2'],
  ['Credit Card', 'card-3ds2'],
  ['Visa', 'card-3ds2', 'visa'],
  ['American Express', 'card-3ds2', 'amex'],
  ['Mister Cash', 'bancontact'],
  ['iDEAL | Wero', 'ideal'],
  ['PayPal', 'paypal'],
  ['Bank transfer', 'bank-transfer'],
  ['Overboeking', 'bank-transfer'],
  ['Überweisung', 'bank-transfer'],
  ['SEPA', 'sepa-debit'],
  ['direct debit', 'sepa-debit'],
  ['incasso', 'sepa-debit'],
  ['SEPA_DIRECT_DEBIT', 'sepa-debit'],
]) {
  test(`the method "${given}" is ${method}`, ({ read }) => {
    const [attempt] = read({ method: given }).attempts;

    expect([attempt.method, attempt.card]).toEqual([method, card]);
  });
}

for (const [bank, answer] of Object.entries({
  cancel: 'decline',
  Refused: 'decline',
  betaald: 'approve',
  'timed out': 'expire',
})) {
  test(`the bank's answer "${bank}" is ${answer}`, ({ read }) => {
    expect(read({ bank }).attempts[0].bank).toBe(answer);
  });
}

for (const [order, state] of Object.entries({ paid: 'authorized', Cancelled: 'canceled', open: 'pending' })) {
  test(`the expected order "${order}" is ${state}`, ({ read }) => {
    expect(read({ order }).expect.order).toBe(state);
  });
}

test("data past the provider's limits is read as typed, and cut only for the provider", ({ read }) => {
  const long = `${'x'.repeat(34)}😀${'y'.repeat(200)}`;
  const address = { street: long, houseNumber: long, houseNumberAddition: long, postalCode: long, city: long };
  const { shopper } = read({ shopper: { name: `${long} ${long}`, email: `${long}@example.com`, address } });
  const person = { ...SAMPLE_PERSON, ...shopper, ...shopper.name, address: { ...address, country: 'NL' } };

  expect(shopper).toMatchObject({ name: { firstName: long, lastName: long }, address });
  expect(shopperRequest.safeParse(shopperBody(withinLimits(person))).error).toBeUndefined();
});

test('a name of over 500 characters is refused', ({ read }) => {
  expect(refusalOf(() => read({ shopper: { name: 'x'.repeat(501) } }))).toMatch(/limit of 500/);
});

for (const [name, shopper, browser] of [
  ['an iPhone', { device: 'iPhone 14' }, 'Safari'],
  ['Firefox', { device: 'Desktop Firefox' }, 'Firefox'],
  [
    'Chrome on an iPhone',
    { userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) CriOS/120.0 Mobile/15E148' },
    'Safari',
  ],
  ['a Pixel', { device: 'Pixel 7' }],
  ['no device', {}],
]) {
  test(`the result for ${name} names ${browser ?? 'no browser'} as emulated`, () => {
    expect(/not (\w+)\./.exec(emulationNote(shopper) ?? '')?.[1]).toBe(browser);
  });
}
