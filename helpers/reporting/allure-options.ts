import { FAILURE_CLASSES } from '../errors';
import { type Settings, targetHost } from '../settings/settings';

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
      Target: settings.target,
      Host: targetHost(settings),
      ...(release ? { Release: settings.scrub(release) } : {}),
    },
  };
}
