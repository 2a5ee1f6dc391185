import { verdictOf } from '../../cli/repro/verdict';
import { evidencePage } from '../../helpers/reporting/evidence/page';
import { expect, test } from '../support/fixtures';
import { flowRecord, runRecord } from '../support/records';

const passed = flowRecord('story');
const inconclusive = flowRecord('story', 'inconclusive', { detail: 'Too little was seen.' });
const broken = flowRecord('story', 'failed', { failureClass: 'shop', detail: 'Wrong.', hasReachedPayment: true });

for (const [name, flows, word, exitCode] of [
  ['all passed', [passed, passed], 'not reproduced', 0],
  ['one was inconclusive', [passed, inconclusive], 'inconclusive', 3],
  ['one was inconclusive and one broke a rule', [inconclusive, broken], 'reproduced', 1],
]) {
  test(`repeats of which ${name} are ${word}`, () => {
    expect(verdictOf(runRecord({ flows }))).toMatchObject({ word, exitCode });
  });
}

test("the result of a scenario that waited without passTime says that the shop's clock stood still", () => {
  expect(verdictOf(runRecord({ flows: [{ ...passed, clockStoodStill: true }] }))).toMatchObject({
    text: expect.stringMatching(/^not reproduced on .*, but no time passed in the shop/),
    exitCode: 0,
  });
});

test('the evidence of an inconclusive scenario gives its reason', async () => {
  const record = runRecord({ flows: [inconclusive] });
  const { word, text, problem } = verdictOf(record);

  expect(String(await evidencePage(record, { title: 'story', verdict: word, text, problem }))).toContain(
    '<h2>Why it is inconclusive</h2><pre>Too little was seen.</pre>',
  );
});
