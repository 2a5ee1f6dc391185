import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { parseYamlText } from '../../helpers/files/yaml-text';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';

const read = (typed) => parseYamlText('file.yaml', typed, 'requests').value;

for (const [typed, meant] of [
  ['approve: #approve-button', { approve: '#approve-button' }],
  ['approve: #ok # the green one', { approve: '#ok' }],
  ['decline:\n  - #stop\n  - text=Yes', { decline: ['#stop', 'text=Yes'] }],
  ['approve: [value=Approve]', { approve: '[value=Approve]' }],
  ['text: Order #4711 is paid', { text: 'Order #4711 is paid' }],
  ['text:\n  - Order #4711\n  - paid', { text: ['Order #4711', 'paid'] }],
  ['text: [Total 12,50 paid, Thanks]', { text: ['Total 12,50 paid', 'Thanks'] }],
  ['title: Ticket #PAY-12 again', { title: 'Ticket #PAY-12 again' }],
  ['reason: See # 12', { reason: 'See # 12' }],
  ['requests:\n  KBC:\n    note: Till #3', { requests: { KBC: { note: 'Till #3' } } }],
]) {
  test(`${JSON.stringify(typed)} is read as typed, where YAML would drop or split it`, () => {
    expect(read(typed)).toEqual(meant);
  });
}

for (const [typed, meant] of [
  ['text: paid # as the ticket says', { text: 'paid' }],
  ['text: paid   #as the ticket says', { text: 'paid' }],
  ['text: "paid" #as the ticket says', { text: 'paid' }],
  ['text: #what they saw\n  - paid', { text: ['paid'] }],
  ['text: paid\n#title: old', { text: 'paid' }],
  ['approve: # to do\n#decline: x', {}],
  ['amount: 10 #euros\nnotification: #twice', { amount: '10' }],
  ['paidOrder: [405,409]', { paidOrder: ['405', '409'] }],
  ['text: [Order 12, 50 cents]', { text: ['Order 12', '50 cents'] }],
  ['approve: [text=Akkoord]', { approve: ['text=Akkoord'] }],
  ['text: &seen paid\nintact: *seen\nname: !!str 007', { text: 'paid', intact: 'paid', name: '007' }],
  ['requests:\n  KBC:\n    ids: [1,2]\n    tries: 2 #enough', { requests: { KBC: { ids: [1, 2], tries: 2 } } }],
]) {
  test(`${JSON.stringify(typed)} keeps its YAML meaning`, () => {
    expect(read(typed)).toEqual(meant);
  });
}

const AMBIGUOUS_HASH = 'this # could be part of the value or start a comment. Put the value in quotes.';
const NOT_YAML =
  'this is not valid YAML or JSON. Check the indentation, and put text with : # * & or brackets in quotes.';

for (const [typed, message] of [
  ['approve: form #ok', `2: ${AMBIGUOUS_HASH}`],
  ['text: Order # 4711 is paid', `2: ${AMBIGUOUS_HASH}`],
  ['text: [\n  Order #4711,\n  paid]', `4: ${NOT_YAML}`],
  ['text: [Total 1,234.56 paid]', '2: this comma could be part of a number or end a text. Put each text in quotes.'],
  ['text: !important message', '2: YAML drops a first word that starts with !. Put it in quotes.'],
  ['text: &Co thanks you', '2: YAML drops a first word that starts with &. Put it in quotes.'],
  ['requests: { KBC: { name: Peeters, Anna } }', '2: inside { } a comma ends a value. Put the value in quotes.'],
  ['expect: { text: Order #4711 is paid }', `2: ${NOT_YAML}`],
]) {
  test(`${JSON.stringify(typed)} is ambiguous, and is refused with its line`, () => {
    expect(refusalOf(() => read(`\n${typed}`))).toBe(`file.yaml:${message}`);
  });
}

const LONG = '1 '.repeat(450_000);

for (const [kind, anchored, message] of [
  ['text', LONG, /aliases expand to over/],
  ['key', `{ "${LONG}": x }`, /this is not a key/],
]) {
  test(`a long ${kind} that is aliased many times is refused before it is expanded`, ({ project }) => {
    const file = project.write('ticket.yaml', `a: &a ${anchored}\nb: [${Array(3000).fill('*a')}]`);

    expect(refusalOf(() => readScenario(file, readSandboxFile(undefined).cards))).toMatch(message);
  });
}
