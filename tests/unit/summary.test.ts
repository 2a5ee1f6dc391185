import { summaryText } from '../../helpers/reporting/console-text';
import { expect, test } from '../support/fixtures';

const failed = (title, detail, failureClass = 'shop') => ({
  id: title,
  title,
  journey: 'kbc',
  status: 'failed',
  failureClass,
  detail,
  rerun: `rerun ${title}`,
  payments: [],
});
const summaryOf = (...flows) => summaryText({ target: 'standin', host: 'embedded', errors: [], flows });
const shows = (outcome, n) =>
  `The shop shows ${outcome} at http://shop.localhost:400${n}/orders/order-${`${n}_`.repeat(8)}.
Payment:  pid100000000${n}t of order ${String(n).repeat(32)}`;

test('failures that differ only in their ids and ports are shown once, and each flow is named', () => {
  const text = summaryOf(...['a', 'b', 'c', 'c'].map((title, n) => failed(title, shows('pending', n))));

  expect(text.match(/The shop shows/g)).toHaveLength(1);
  expect(text).toContain('rerun a\n    The same failure in 3 more:\n      KBC and CBC: b\n      2 × KBC and CBC: c\n');
  expect(text).toContain('0 passed, 4 failed');
});

const DIFFERENT = {
  words: [failed('a', shows('pending', 1)), failed('b', shows('paid', 1))],
  class: [failed('a', shows('paid', 1)), failed('b', shows('paid', 1), 'set-up')],
  amount: [failed('a', 'It is for EUR 1.00.'), failed('b', 'It is for EUR 2.00.')],
};

for (const [name, flows] of Object.entries(DIFFERENT)) {
  test(`failures that differ in their ${name} are shown separately`, () => {
    const text = summaryOf(...flows);

    expect(text.match(/Rerun:.*/g)).toEqual(['Rerun:    rerun a', 'Rerun:    rerun b']);
    expect(text).not.toContain('The same');
  });
}
