import { stripVTControlCharacters } from 'node:util';
import type { TestError, TestResult, TestStep } from '@playwright/test/reporter';
import { type Failure, type FailureClass, flowErrorIn } from '../basics/errors';
import { shownPath } from '../basics/paths';
import { isBrowserError } from '../browser/browser-errors';
import { ANNOTATION } from './annotations';

const textOf = ({ message, value }: TestError): string =>
  stripVTControlCharacters(message ?? value ?? 'It failed without a message.');
const withoutName = (text: string): string => text.replace(/^(Flow)?Error: /, '');

/** Recognises the error for a filter that matches nothing. Playwright gives it no code, so only this reads its text. */
export const isEmptySelection = ({ detail }: Failure): boolean => detail.startsWith('No tests found');

/** Classifies, adds and returns an error from outside any flow. Returns undefined if it repeats an earlier one. */
export function addRunError(errors: Failure[], error: TestError): Failure | undefined {
  const text = textOf(error);
  const { failureClass, detail }: Failure = flowErrorIn(text) ?? { failureClass: 'set-up', detail: withoutName(text) };
  // With nothing loaded, Playwright adds that it found no tests.
  if (errors.length > 0 && isEmptySelection({ failureClass, detail })) return undefined;
  if (errors.some((known) => known.detail.startsWith(detail))) return undefined;
  const { location } = error;
  const isUsers = location && /\.(spec|test)\./.test(location.file) && !detail.includes(location.file);
  errors.push({ failureClass, detail: isUsers ? `${detail} (${shownPath(location.file)}:${location.line})` : detail });
  return errors.at(-1);
}

/** Classifies an error by what raised it: one of our checks, an assertion, the browser, or the flow's own code. */
export function failureOf(error: TestError, result: TestResult): Failure {
  const text = textOf(error);
  const failure = flowErrorIn(text) ?? { failureClass: classBySource(text, result), detail: withoutName(text) };
  const isBrowserLost = result.annotations.some(({ type }) => type === ANNOTATION.browserLost);
  return isBrowserLost && failure.failureClass === 'shop' ? { ...failure, failureClass: 'set-up' } : failure;
}

function classBySource(text: string, { status, steps, annotations }: TestResult): FailureClass {
  // A step that the flow's time limit cut off proves nothing about the shop.
  if (status === 'timedOut') return 'set-up';
  const step = failedStep(text, steps);
  // `toPass` and `poll` wrap the last error of what they tried.
  const wrapped = step?.error && flowErrorIn(textOf(step.error));
  if (wrapped) return wrapped.failureClass;
  const contractSteps = annotations.filter(({ type }) => type === ANNOTATION.contractStep);
  if (step?.category === 'expect')
    return contractSteps.some(({ description }) => description === step.title) ? 'contract drift' : 'shop';
  // No shopper makes a call through Playwright's `request`, so its failure says nothing about the checkout.
  if (step?.category === 'pw:api') return isInFixture(step) || isBrowserError(text, 'api-request') ? 'set-up' : 'shop';
  return /^AssertionError\b/.test(text) ? 'shop' : 'set-up';
}

/** Finds the innermost step that ended with this error. */
function failedStep(text: string, steps: TestStep[]): TestStep | undefined {
  for (const step of steps.toReversed()) {
    const inner = failedStep(text, step.steps);
    if (inner) return inner;
    if (step.error && text.includes(withoutName(textOf(step.error)).trim())) return step;
  }
  return undefined;
}

/** Detects a fixture's call, such as the browser's start. It is under a fixture, or directly under an outer hook. */
function isInFixture({ parent }: TestStep): boolean {
  if (!parent) return false;
  if (parent.category === 'hook') return !parent.parent;
  return parent.category === 'fixture' || isInFixture(parent);
}

/** Checks whether a failure is about the payment, rather than about the test run. */
export const isBehaviour = (failureClass: FailureClass | undefined): boolean =>
  failureClass === 'wrong payment outcome' || failureClass === 'contract drift' || failureClass === 'shop';
