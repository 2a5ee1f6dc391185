import { parseYamlText } from '../../helpers/files/yaml-text';
import { expect, test } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';

const read = (typed) => parseYamlText('file.yaml', typed, 'requests').value;

test('what YAML would drop or split is read as it was meant', () => {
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
    expect(read(typed), typed).toEqual(meant);
  }
});

test('comments and lists stay what they are', () => {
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
    expect(read(typed), typed).toEqual(meant);
  }
});

test('what could be meant either way gets a message with its line', () => {
  for (const typed of [
    'approve: form #ok',
    'text: Order # 4711 is paid',
    'text: [\n  Order #4711,\n  paid]',
    'text: [Total 1,234.56 paid]',
    'text: !important message',
    'text: &Co thanks you',
    'requests: { KBC: { name: Peeters, Anna } }',
    'expect: { text: Order #4711 is paid }',
  ]) {
    expect(refusalOf(() => read(`\n${typed}`))).toMatch(/^file.yaml:[2-4]: .* in quotes\.$/);
  }
});
