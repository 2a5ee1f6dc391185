import { expect, shareRun, test } from '../support/fixtures';
import { GIFT_SHOP } from '../support/project';

const FLOW = `test('first', { tag: '@kbc' }, async ({ merchant }) => {
  await expect(await merchant.collects('KBC')).toSettleAs(process.env.BREAK ? 'CANCELED' : 'AUTHORIZED');
});`;

test.describe('runs of two shops in one folder', () => {
  const test = shareRun(async ({ project }) => {
    project.writeFlow('one', FLOW);
    project.useOwnFlowsOnly();
    project.useOwnFlowsOnly(`shop: { ...${GIFT_SHOP}(), name: 'Staging <b>' }`, 'staging.config.js');
    project.skipReport();
    return {
      staging: await project.cli(['run', '--config', 'staging.config.js'], { BREAK: 'yes' }),
      environment: project.read('allure-results/environment.properties'),
      reference: await project.cli(['run']),
      stagingAgain: await project.cli(['run', '--config=staging.config.js']),
    };
  });

  test('the rerun command names the config', ({ run }) => {
    expect(run.staging.output).toContain(
      'Rerun:    npx checkout-harness run --config=staging.config.js --grep="first"\n',
    );
  });

  test('the summary names the shop', ({ run }) => {
    expect(run.staging.output).toContain('\nShop: Staging <b>\nTarget: the stand-in\n');
  });

  test("Allure's environment names the shop", ({ run }) => {
    expect(run.environment.split('\n')).toContain('Shop=Staging <b>');
  });

  test("a run is not compared with the other shop's", ({ run }) => {
    expect(run.reference.output).toMatch(/^Shop: the reference shop$.*^There is no earlier run of this shop/ms);
  });

  test('a run is compared with the last of its own shop', ({ run }) => {
    expect(run.stagingAgain.output).toContain('Fixed: KBC and CBC: first\n');
  });
});
