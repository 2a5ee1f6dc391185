import { expect, test } from '../support/fixtures';
import { BOOKS_ONLY } from '../support/not-checked';
import { compiled, GIFT_SHOP } from '../support/project';
import { scenarioOf } from '../support/scenarios';
import { shareCases, shopFailure } from '../support/shared-cases';

const [PAID, DECLINED] = ['pay: ideal, approve: 1', 'pay: ideal, decline: 1'];
const ANOTHER_ORDER = "{ state: 'paid', amount: 2995, currency: 'EUR', fulfilments: 1 }";
/** These books give the shop's latest order, which until Pay is an earlier shopper's. */
const LATEST_ORDER = `async (books) => (await books()).state === 'pending' && !globalThis.isPlaced ? ${ANOTHER_ORDER} : books()`;

const CASES = [
  {
    name: 'never find the order have their rules listed after a decline',
    steps: DECLINED,
    books: '() => undefined',
    expected: {
      status: 'passed',
      notChecked: [
        'paid only if authorized; fulfilled once; money back is not paid; page agrees with books (books() never had a record of the purchase)',
        ...BOOKS_ONLY,
      ],
    },
  },
  {
    name: 'never find a paid order fail with both causes',
    steps: PAID,
    books: '() => undefined',
    isFaulty: true,
    expected: shopFailure(/^The provider took .* Either the shop made no order, or books\(\) cannot find it.\n/),
  },
  {
    name: 'give another, paid order are named, and the shop is not blamed',
    steps: PAID,
    books: `() => (${ANOTHER_ORDER})`,
    isFaulty: true,
    expected: {
      failureClass: 'set-up',
      detail: expect.stringMatching(/^The shop's books\(\) gave a paid order before/),
    },
  },
  {
    name: 'give another, paid order prove nothing about a payment that needs no bank',
    steps: 'pay: card-frictionless',
    books: `() => (${ANOTHER_ORDER})`,
    expected: {
      notChecked: [
        expect.stringMatching(/^paid only if authorized; fulfilled once; .*before any payment/),
        ...BOOKS_ONLY,
      ],
    },
  },
  { name: 'give the latest order pass on a sound shop', steps: PAID, books: LATEST_ORDER, isChecked: true },
  {
    name: 'give the latest order still show a faulty shop',
    steps: DECLINED,
    books: LATEST_ORDER,
    server: `${compiled('tests/support/complaint-shops')}.COMPLAINTS['takes any final state for paid'][1]`,
    isFaulty: true,
    expected: shopFailure(/^The books say paid, and the provider has authorized nothing/),
  },
  {
    name: 'fail until the order is placed pass',
    steps: PAID,
    books: '(books) => (globalThis.isPlaced ? books() : undefined.state)',
    isChecked: true,
  },
  {
    name: 'wait until the order is placed pass',
    steps: PAID,
    books: '(books) => (globalThis.isPlaced ? books() : new Promise(() => {}))',
    isChecked: true,
  },
];

test.describe('books that', () => {
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    const cases = CASES.map(({ books, server, ...given }, index) => ({
      ...given,
      server: `(Object.assign(globalThis, { books: ${books}, isPlaced: false }), ${server})`,
      file: project.write(`${index}.yaml`, scenarioOf(given.steps)),
    }));
    return project.playScenarios(
      cases,
      `...((shop) => ({
        ...shop,
        orderKey: (...given) => ((globalThis.isPlaced = true), shop.orderKey(...given)),
        books: (checkout) => globalThis.books(() => shop.books(checkout)),
      }))(${GIFT_SHOP}(${compiled('tests/support/switched-shops')}.SwitchedShop))`,
    );
  });

  for (const { name, expected, isChecked } of CASES) {
    test(name, ({ played: { flow } }) => {
      expect(flow, flow.detail).toMatchObject(expected ?? { status: 'passed' });
      if (isChecked) expect(flow.notChecked).toEqual(BOOKS_ONLY);
    });
  }
});
