import { FAILURE_CLASSES } from '../basics/errors';

/** A category for each failure class. The class leads a failure's message. */
export const CATEGORIES = FAILURE_CLASSES.map((name) => ({ name, messageRegex: `\\[${name}\\] [\\s\\S]*` }));

/** The label by which a result of Allure's is traced to its flow. */
export const TEST_ID_LABEL = 'testId';

export function allureOptions(resultsDir: string): object {
  // Without detail there are only our own steps, which are in business words.
  return { resultsDir, detail: false, suiteTitle: false, reportAnnotations: false, categories: CATEGORIES };
}
