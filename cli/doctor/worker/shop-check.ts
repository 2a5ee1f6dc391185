import { z } from 'zod';
import { shopProblemOf } from '../../../fixtures/actors/create-actors';
import { shapeOf } from '../../../fixtures/adapter/shape';
import { browserTest as test } from '../../../fixtures/browser-fixtures';
import { siteOf } from '../../../fixtures/woocommerce/site-of';
import { testParameters } from '../../../helpers/run/request';
import { SharedFile } from '../../../helpers/run/shared-files';
import { type Finding, miss, note, ok } from '../finding';
import { ShopTrial } from './shop-trial';
import { WooCommerceTrial } from './woocommerce';

// The doctor's one test, in which it checks the user's adapter.

// biome-ignore lint/suspicious/useExpect: the command judges the findings
test('the shop', async ({ flow, browser, shop: given }, testInfo) => {
  // Each step has its own limit.
  testInfo.setTimeout(0);
  const findings = new SharedFile(testParameters(z.object({ findingsFile: z.string() })).findingsFile);
  // Only this process knows what staff have typed.
  const report = (finding: Finding): void => findings.append({ ...finding, text: flow.settings.scrub(finding.text) });
  const { ownShop: shop } = flow.worker;
  if (!shop) return report(note('The config has no shop, so the flows use the reference shop.'));

  const { faults, warnings } = shapeOf(given, flow.settings.sandbox);
  for (const finding of [...faults.map((text) => miss(text)), ...warnings.map((text) => note(text))]) report(finding);
  if (faults.length > 0) return;
  const site = siteOf(given);
  if (site && !(await new WooCommerceTrial(flow, browser, shop, site, report).run())) return;
  const problem = shopProblemOf(flow.worker);
  if (problem) return report(miss(`start: ${problem.detail}`));
  if (shop.start) report(ok('start: the shop starts'));
  await new ShopTrial(flow, browser, shop, report).run();
});
