import type { TestError } from '@playwright/test/reporter';
import type { Failure } from '../basics/errors';
import { shownPath } from '../basics/paths';
import { runFailureOf } from './failure-class';

/** Recognises the error for a filter that matches nothing. Playwright gives it no code, so only this reads its text. */
export const isEmptySelection = ({ detail }: Failure): boolean => detail.startsWith('No tests found');

/** Adds an error from outside any flow, and returns it. Returns undefined if it repeats an earlier one. */
export function addRunError(errors: Failure[], error: TestError): Failure | undefined {
  const { failureClass, detail } = runFailureOf(error);
  // With nothing loaded, Playwright adds that it found no tests.
  if (errors.length > 0 && isEmptySelection({ failureClass, detail })) return undefined;
  if (errors.some((known) => known.detail.startsWith(detail))) return undefined;
  const { location } = error;
  const isUsers = location && /\.(spec|test)\./.test(location.file) && !detail.includes(location.file);
  errors.push({ failureClass, detail: isUsers ? `${detail} (${shownPath(location.file)}:${location.line})` : detail });
  return errors.at(-1);
}
