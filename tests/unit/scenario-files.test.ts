import { draftFromOrder } from '../../cli/repro/from-order';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { refusalOf, SAVED_AS } from '../support/saved-as';

const { cards } = readSandboxFile(undefined);
const TICKET = `title: Zoë's € ticket
shopper:
  locale: nl_be
  phone: +31612345678
  address: { postalCode: 0123, country: NO }
order: { amount: 12,50, currency: eur }
attempts:
  - { method: bancontact, card: 67030500052353002, bank: decline }
  - { method: iDEAL, bank: Approve }
expect: { order: Authorised }
`;
const read = (project, content, name = 'ticket.yaml') => readScenario(project.write(name, content), cards);

for (const [way, save] of Object.entries(SAVED_AS)) {
  test(`a scenario reads the same when saved as ${way}`, ({ project }) => {
    expect(read(project, save(TICKET))).toMatchObject({
      title: "Zoë's € ticket",
      shopper: { locale: 'nl-BE', phone: '+31612345678', address: { postalCode: '0123', country: 'NO' } },
      order: { amount: 1250, currency: 'EUR' },
      attempts: [
        { method: 'bancontact', card: 'bancontact', bank: 'decline' },
        { method: 'ideal', bank: 'approve' },
      ],
      expect: { order: 'authorized' },
    });
  });
}

const json = (amount) =>
  `{\n\t"order": {"amount": ${amount}, "currency": "EUR"},\n\t"attempts": [{"method": "kbc", "bank": "approve"}],\n\t"expect": {"order": "authorized"}\n}`;

test('a JSON file is read, and takes its title from its name', ({ project }) => {
  expect(read(project, json('8.20'), '4711.json')).toMatchObject({ title: '4711', order: { amount: 820 } });
});

test('a JSON file keeps its numbers as typed', ({ project }) => {
  expect(refusalOf(() => read(project, json('1.000'), '4711.json'))).toMatch(/4711.json:2: order.amount: .*ambiguous/);
});

for (const [right, wrong, message] of [
  ['locale:', 'locle:', /ticket.yaml:3: shopper: unknown key "locle". Did you mean "locale"\?/],
  ['Approve', 'aprove', /ticket.yaml:9: attempts\[2\].bank: unknown value "aprove". Did you mean "approve"\?/],
  ['eur', 'eru', /ticket.yaml:6: order.currency: unknown currency "eru"/],
  ['locale: nl_be', 'device: Pixle 7', /ticket.yaml:3: .*Did you mean "Pixel 7"/],
  ['expect: { order: Authorised }', '', /expect: is missing/],
  ['title:', 'formatVersion: 2\ntitle:', /ticket.yaml:1: .*reads format 1/],
  ['iDEAL,', 'card-3ds2, return: other-browser,', /ticket.yaml:9: .*stays in the shop/],
  ['title:', '```yaml\ntitle:', /ticket.yaml:1: remove the ``` lines/],
  ['  phone', '\tphone', /ticket.yaml:4: /],
]) {
  test(`a file with ${JSON.stringify(wrong)} for ${JSON.stringify(right)} is refused with its line and fix`, ({
    project,
  }) => {
    expect(refusalOf(() => read(project, TICKET.replace(right, wrong)))).toMatch(message);
  });
}

for (const [where, content] of [
  ['as the card', TICKET.replace('67030500052353002', '4539578763621486')],
  ['with a wrong check digit', TICKET.replace('67030500052353002', '4539578763621487')],
  ['in the title', TICKET.replace('ticket', 'card 4539 5787 6362 1486 12 27')],
  ['as a key', TICKET.replace('locale', '4539-5787-6362-1486')],
  ['with an escape', TICKET.replace("Zoë's € ticket", '"\\x34539578763621486"')],
  ['in a comment', `${TICKET}# she paid with 4539578763621486\n`],
]) {
  test(`a real card number ${where} is refused, and not repeated in the message`, ({ project }) => {
    const message = refusalOf(() => read(project, content));

    expect(message).toContain('not a configured test card');
    expect(message).not.toMatch(/5787|6362/);
  });
}

const levels = [...'bcdefghij'].map((name, i) => `${name}: &${name} [${Array(9).fill(`*${'abcdefghi'[i]}`)}]`);

for (const [what, content, message] of [
  ['over 1 MB', `${TICKET}#${'x'.repeat(1_000_000)}`, /limit of 1 MB/],
  ['deeply nested brackets', `title: ${'['.repeat(50_000)}`, /nests deeper/],
  ['deeply nested dashes', `title:\n${'- '.repeat(5000)}x`, /nests deeper/],
  ['aliases that multiply', ['a: &a [x]', ...levels].join('\n'), /aliases expand/],
  ['an unknown encoding', Buffer.from('title: \xc7\xe0\xea\xe0\xe7', 'latin1'), /Save it as UTF-8/],
  ['binary content', Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), /not plain text/],
]) {
  test(`a file with ${what} is refused`, ({ project }) => {
    expect(refusalOf(() => read(project, content))).toMatch(message);
  });
}

test('a draft from an exported order keeps the course of events, and nothing personal', ({ project }) => {
  const payment = (id, method, state) => ({
    id,
    method,
    authorization: { amount: 1234, currency: 'KWD', state, reason: 'Peeters has no funds' },
    details: { iban: 'BE68539007547034' },
  });
  const order = {
    order_reference: 'peeters-17',
    description: 'For Anna Peeters',
    email: 'peeters@example.com',
    amount: 1234,
    currency: 'KWD',
    language: 'nl',
    country: 'BE',
    payments: [
      payment('pid1000000003t', 'KBC', 'AUTHORIZED'),
      payment('pid1000000001t', 'VISA', 'CANCELED'),
      payment('pid1000000002t', 'BANK_TRANSFER', 'CANCELED'),
    ],
  };
  const draft = draftFromOrder(project.write('order.json', SAVED_AS['UTF-16 LE'](JSON.stringify(order))));

  expect(draft).not.toMatch(/peeters|BE68|pid/i);
  expect(draft).toContain('Left out: 1 payment(s), by BANK_TRANSFER');
  expect(read(project, draft)).toMatchObject({
    shopper: { locale: 'nl-BE', address: { country: 'BE' } },
    order: { amount: 1234, currency: 'KWD' },
    attempts: [
      { method: 'card-3ds2', bank: 'decline' },
      { method: 'kbc', bank: 'approve' },
    ],
    expect: { order: 'authorized' },
  });
});

test('an exported order without an amount is refused', ({ project }) => {
  expect(refusalOf(() => draftFromOrder(project.write('order.json', '{"currency":"EUR"}')))).toMatch(
    /"amount" is missing/,
  );
});
