import { expect, test } from './fixtures';

/**
 * Makes the tests of the enclosing `describe` share one call of `run`. Returns a `test` with two more fixtures:
 * - `result`: what `run` returned, as JSON.
 * - `played`: the entry of that result whose `name` is the test's title. A test fails if there is not exactly one.
 *
 * The group stays in one worker, and other groups run beside it.
 */
export function shareCases(run) {
  test.describe.configure({ mode: 'default' });
  return test.extend({
    result: async (
      { once, project, stopAfterTest, sandboxWith, behindProxies, playProviders },
      use,
      { titlePath, testId },
    ) => {
      const group = titlePath.slice(0, -1).join(' > ');
      // A run that times out stores nothing. Without this, every other test of the group would wait for it again.
      const firstTestId = await once(`${group}: first test`, async () => testId);
      const result = await once(group, async () => {
        if (testId !== firstTestId) throw new Error("It did not finish in the group's first test.");
        return run({ project, stopAfterTest, sandboxWith, behindProxies, playProviders });
      });
      await use(result);
    },

    played: ({ result }, use, { title }) => {
      const found = result.filter(({ name }) => name === title);
      if (found.length !== 1) throw new Error(`The shared run has ${found.length} cases named "${title}".`);
      return use(found[0]);
    },
  });
}

/** Returns the one flow of a run whose title contains `text`, and throws if there is not exactly one. */
export function flowIn({ flows, output = '' }, text) {
  const found = flows.filter(({ title }) => title.includes(text));
  if (found.length !== 1) throw new Error(`The run has ${found.length} flows with "${text}" in the title.\n${output}`);
  return found[0];
}

/** Matches a flow that reached a payment, and then blamed the shop with this message. */
export const shopFailure = (message) => ({
  failureClass: 'shop',
  hasReachedPayment: true,
  detail: expect.stringMatching(message),
});
