import type { TestCase, TestResult } from '@playwright/test/reporter';
import { FAILURE_CLASSES, type Failure } from '../basics/errors';
import { ANNOTATION } from './annotations';
import { failureOf } from './failure-class';

const PASSED_THOUGH_MARKED = 'It is marked with test.fail(), and passed. Remove the mark, or fix the flow.';
const failures = new WeakMap<TestResult, Failure[]>();

export const gravestFirst = (a: Failure, b: Failure): number =>
  FAILURE_CLASSES.indexOf(a.failureClass) - FAILURE_CLASSES.indexOf(b.failureClass);

/** Returns the failures of a finalized test result, the gravest first. */
export const failuresOf = (result: TestResult): Failure[] => failures.get(result) ?? [];

/** Finalizes a test result's status and errors in Playwright's own objects, so that all reporters agree. */
export function finalizeResult(test: TestCase, result: TestResult, rerun: string): void {
  // test.fail() must not turn a broken checkout green. A known failure needs a waiver instead.
  if (test.expectedStatus === 'failed') {
    test.expectedStatus = 'passed';
    if (result.status === 'passed') {
      result.status = 'failed';
      result.errors = [{ message: PASSED_THOUGH_MARKED }];
    }
  }
  // `test.skip` throws to end a flow. If the flow catches that error, Playwright reports it as passed.
  if (test.expectedStatus === 'skipped' && result.status === 'passed') result.status = 'skipped';
  if (result.status === 'failed' || result.status === 'timedOut') classifyErrors(result, rerun);
  for (const holder of [test, result])
    holder.annotations = holder.annotations.filter(({ type }) => type !== ANNOTATION.contractStep);
}

function classifyErrors(result: TestResult, rerun: string): void {
  const errors = result.errors.length > 0 ? result.errors : [{}];
  const found = errors.map((error) => ({ error, ...failureOf(error, result) })).sort(gravestFirst);
  const classified = found.map(({ failureClass, detail }) => ({ failureClass, detail: detail.trim() }));
  failures.set(result, classified);
  // Allure picks a category by the start of the message.
  result.errors = found.map(({ error, failureClass, detail }, index) => ({
    ...error,
    message: `[${failureClass}] ${detail.trim()}${index === found.length - 1 ? `\nRerun:    ${rerun}` : ''}`,
  }));
  result.error = result.errors[0];
}
