import { test } from '../fixtures';
import { scenarioFlows } from '../fixtures/scenarios/suite';

for (const { title, tag, browser, scenario } of scenarioFlows()) {
  test.describe(() => {
    test.use(browser);
    // biome-ignore lint/suspicious/useExpect: play checks the file's own expectations
    test(title, { tag }, async ({ play }) => {
      await play(scenario);
    });
  });
}
