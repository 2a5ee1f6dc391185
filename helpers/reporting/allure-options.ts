import { FAILURE_CLASSES } from '../errors';
import { type Settings, targetFacts } from '../settings/settings';

/** A category for each failure class. The class leads a failure's message. */
export const CATEGORIES = FAILURE_CLASSES.map((name) => ({ name, messageRegex: `\\[${name}\\] [\\s\\S]*` }));

export function allureOptions(settings: Settings, resultsDir: string): object {
  const release = settings.given.CHECKOUT_RELEASE?.value;
  return {
    resultsDir,
    // Only our own steps, which are in business words.
    detail: false,
    suiteTitle: false,
    reportAnnotations: false,
    categories: CATEGORIES,
    environmentInfo: {
      // Read when the run ends, by when a separate stand-in has been recognised.
      get Target(): string {
        return targetFacts(settings).target;
      },
      Host: targetFacts(settings).host,
      ...(release ? { Release: settings.scrub(release) } : {}),
    },
  };
}
