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
    '<div class="sides"><div><b>Provider</b>pid1 CANCELED\npid2 STARTED; &lt;b&gt;</div><div><b>Books</b>paid</div>' +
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
