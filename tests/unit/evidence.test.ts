import { readFileSync } from 'node:fs';
import { storeEvidence } from '../../cli/repro/report';
import { verdictOf } from '../../cli/repro/verdict';
import { evidenceIn } from '../../helpers/reporting/flow-record';
import { finalizeResult } from '../../helpers/reporting/test-result';
import { VIOLATION } from '../../helpers/reporting/timeline';
import { expect, test } from '../support/fixtures';

const DETAIL = 'A message in any words.';
const violation = {
  headline: 'The books say paid.',
  rule: 'Paid only if authorized.',
  after: 'The last step',
  provider: ['pid1 CANCELED', 'pid2 STARTED; <b>'],
  books: 'paid',
  page: 'paid: "Thanks"',
};

/** The evidence of a flow that attached the violation, and failed with these details. */
function evidenceOf(...details) {
  const result = {
    status: 'failed',
    errors: details.map((detail) => ({ message: `FlowError: [shop] ${detail}` })),
    attachments: [{ name: VIOLATION, body: Buffer.from(JSON.stringify({ violation, detail: DETAIL })) }],
    annotations: [],
    stdout: [],
    stderr: [],
  };
  finalizeResult({ annotations: [] }, result, '');
  return evidenceIn(result, '');
}

async function pageOf(flow, errors = []) {
  const failed = { title: 'A ticket', status: 'failed', failureClass: 'shop', hasReachedPayment: true, ...flow };
  const record = { target: 'standin', host: 'embedded', startedAt: '2030-05-10T01:00:00Z', errors, flows: [failed] };
  return readFileSync(await storeEvidence(record, verdictOf(record)), 'utf8');
}

test.beforeEach(({ project, stopAfterTest }) => {
  const folder = process.cwd();
  stopAfterTest({ stop: () => process.chdir(folder) });
  process.chdir(project.folder);
});

test("the page shows a broken rule's three sides, whatever its message says", async () => {
  const page = await pageOf({ detail: DETAIL, evidence: evidenceOf(DETAIL) });

  expect(page.match(/<div class="sides">.*?<\/div><\/div>/s)[0]).toBe(
    '<div class="sides"><div><b>Provider</b><p>pid1 CANCELED</p><p>pid2 STARTED; &lt;b&gt;</p></div>' +
      '<div><b>Books</b><p>paid</p></div>' +
      '<div><b>Page</b>paid: &quot;Thanks&quot;</div></div>',
  );
});

test('a message that only looks like a broken rule is shown as text', async () => {
  const detail = 'Wrong.\nRule:     a\nAfter:    b\nProvider: c\nBooks:    d\nPage:     e';

  expect(await pageOf({ detail })).toContain(`<h2>What went wrong</h2><pre>[shop] ${detail}</pre>`);
});

test('a broken rule does not hide a second failure of its flow', () => {
  expect(evidenceOf(DETAIL, 'Another failure.').violation).toBeUndefined();
});

test('a broken rule does not hide an error outside its flow', async () => {
  const errors = [{ failureClass: 'set-up', detail: 'The shop did not stop.' }];

  expect(await pageOf({ detail: DETAIL, evidence: evidenceOf(DETAIL) }, errors)).toContain(
    '<pre>[set-up] The shop did not stop.</pre>',
  );
});

test("the page sets each payment's movements beside each of the shop's orders", async () => {
  const provider = ['pid1 AUTHORIZED, refund of EUR 1.00 ERROR'];
  const orders = ['order 7 canceled', 'order <8> paid, EUR 1.00 refunded, holds tea: 1, mug: 2'];

  const page = await pageOf({ detail: DETAIL, evidence: { violation: { ...violation, provider, orders } } });

  expect(page).toContain(
    '<div><b>Provider</b><p>pid1 AUTHORIZED</p><ul><li>refund of EUR 1.00 ERROR</li></ul></div>' +
      '<div><b>Orders</b><p>order 7 canceled</p><p>order &lt;8&gt; paid</p><ul><li>EUR 1.00 refunded</li>' +
      '<li>holds tea: 1, mug: 2</li></ul></div>',
  );
});

for (const [who, lanes] of [
  ['staff', ['shopper', 'staff', 'shop', 'provider', 'bank']],
  ['merchant', ['shopper', 'shop', 'provider', 'bank']],
]) {
  test(`a diagram in which the ${who} acted has ${lanes.length} lanes`, async () => {
    const page = await pageOf({ detail: DETAIL, evidence: { moments: [{ at: 0, who, text: 'acts' }] } });

    expect(page).toContain(`<div class="lanes">${lanes.map((lane) => `<b>${lane}</b>`).join('')}</div>`);
  });
}

test("a screenshot of the staff's tab is captioned as theirs", async ({ project }) => {
  const moments = [{ at: 0, who: 'staff', text: '/admin', picture: project.write('tab.png', 'image') }];

  expect(await pageOf({ detail: DETAIL, evidence: { moments } })).toContain(
    `alt="The staff's tab at /admin"><figcaption><b>Staff:</b> /admin</figcaption>`,
  );
});
