import { FAILURE_CLASSES } from '../basics/errors';

/** Allure's categories: one per failure class and one for inconclusive flows, matched by the message's start. */
export const CATEGORIES = [...FAILURE_CLASSES, 'inconclusive'].map((name) => ({
  name,
  messageRegex: `\\[${name}\\] [\\s\\S]*`,
}));

/** The label that links an Allure result to its Playwright test. */
export const TEST_ID_LABEL = 'testId';

/** The label by which the report groups the flows on the shop apart from the others. */
export const SUBJECT_LABEL = 'epic';

export function allureOptions(resultsDir: string): object {
  // `detail: false` hides Playwright's steps and leaves ours, which are in business words.
  return { resultsDir, detail: false, suiteTitle: false, reportAnnotations: false, categories: CATEGORIES };
}
