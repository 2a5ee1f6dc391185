import { ANNOTATION } from '../../helpers/reporting/annotations';
import { failuresOf, finalizeResult } from '../../helpers/reporting/test-result';
import { expect, test } from '../support/fixtures';

const MESSAGE = 'Error: it failed';
const RESET = 'Error: apiRequestContext.get: socket hang up';
const step = (category, more = {}) => ({ category, title: 'A step', error: { message: MESSAGE }, steps: [], ...more });
const contractStep = { type: ANNOTATION.contractStep, description: 'A step' };
const browserLost = { type: ANNOTATION.browserLost };
const OUTER_HOOK = { category: 'hook' };

/** Gives a result, in the shape that Playwright gives it to a reporter, its classes. */
function classified({ message = MESSAGE, ...given }, flow = { annotations: [] }) {
  const result = { status: 'failed', errors: [{ message }], steps: [], annotations: [], ...given };
  finalizeResult(flow, result, 'the command');
  return result;
}

const CASES = [
  ['a FlowError', 'sandbox unavailable', { message: 'FlowError: [sandbox unavailable] down' }],
  ['an error that poses as a FlowError', 'set-up', { message: 'Error: [shop] expect(locator) thrown' }],
  ["an error of the flow's own code", 'set-up', {}],
  ["an assertion of Node's", 'shop', { message: 'AssertionError: 1 == 2' }],
  ['an assertion', 'shop', { steps: [step('expect')] }],
  ['an assertion within a step', 'shop', { steps: [step('test.step', { steps: [step('expect')] })] }],
  ['an assertion of the contract', 'contract drift', { steps: [step('expect')], annotations: [contractStep] }],
  [
    'an assertion that is titled like one of the contract',
    'shop',
    { steps: [step('expect', { title: 'As the provider documents' })] },
  ],
  [
    'an assertion beside one of the contract',
    'shop',
    { steps: [step('expect', { title: 'A step of its own' })], annotations: [contractStep] },
  ],
  [
    'a FlowError that toPass wraps',
    'wrong payment outcome',
    {
      message: 'Error: retried\n\n[wrong payment outcome] canceled',
      steps: [step('expect', { error: { message: 'FlowError: [wrong payment outcome] canceled' } })],
    },
  ],
  ['a call to the browser', 'shop', { steps: [step('pw:api')] }],
  [
    "a call through Playwright's request",
    'set-up',
    { message: RESET, steps: [step('pw:api', { error: { message: RESET } })] },
  ],
  ["a fixture's call to the browser", 'set-up', { steps: [step('pw:api', { parent: { category: 'fixture' } })] }],
  ["the browser's start", 'set-up', { steps: [step('pw:api', { parent: OUTER_HOOK })] }],
  [
    "a call in the user's own hook",
    'shop',
    { steps: [step('pw:api', { parent: { category: 'hook', parent: OUTER_HOOK } })] },
  ],
  ['an assertion that the time limit cut off', 'set-up', { status: 'timedOut', steps: [step('expect')] }],
  ['an assertion after the browser was lost', 'set-up', { steps: [step('expect')], annotations: [browserLost] }],
  [
    'a wrong outcome after the browser was lost',
    'wrong payment outcome',
    { message: 'FlowError: [wrong payment outcome] canceled', annotations: [browserLost] },
  ],
];

for (const [name, failureClass, result] of CASES) {
  test(`${name} is classed as ${failureClass}`, () => {
    expect(failuresOf(classified(result)).map((failure) => failure.failureClass)).toEqual([failureClass]);
  });
}

test('the gravest failure comes first, and the last has the command to rerun the flow', () => {
  const { errors } = classified({ errors: [{ message: MESSAGE }, { message: 'FlowError: [shop] wrong' }] });

  expect(errors).toEqual([{ message: '[shop] wrong' }, { message: '[set-up] it failed\nRerun:    the command' }]);
});

test('a flow that passes though it is marked with test.fail() fails', () => {
  const result = classified({ status: 'passed', errors: [] }, { expectedStatus: 'failed', annotations: [] });

  expect(failuresOf(result)).toEqual([{ failureClass: 'set-up', detail: expect.stringContaining('test.fail()') }]);
});

test("the list of a flow's contract steps reaches no report", () => {
  const flow = { annotations: [contractStep, browserLost] };
  const result = classified({ status: 'passed', errors: [], annotations: [contractStep, browserLost] }, flow);

  expect([flow.annotations, result.annotations]).toEqual([[browserLost], [browserLost]]);
});
