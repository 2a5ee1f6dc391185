import { expect, test } from '../support/fixtures';
import { withPay } from '../support/pay-button';
import { GIFT_SHOP } from '../support/project';
import { shareCases } from '../support/shared-cases';

const run = (project, grep, ...more) => project.flows([`--grep=${grep}`, '--trace=off', '--workers=1', ...more]);
const statusesOf = ({ flows }) => flows.map(({ status }) => status);

test.describe('A shop with a wrong Pay locator', () => {
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    project.useShop(withPay(`(page) => page.locator('#no-such-button')`));
    return run(project, '@smoke|a Visa card is authorized', '--retries=1');
  });

  test('fails one flow, stops the other browser flows, and runs those by API', ({ result }) => {
    expect(statusesOf(result), result.output).toEqual([
      'failed',
      ...Array(3).fill('skipped'),
      'passed',
      ...Array(4).fill('skipped'),
    ]);
  });

  test('has the locator named once', ({ result }) => {
    expect(result.output.match(/It was waiting for locator\('#no-such-button'\)/g)).toHaveLength(1);
  });

  test('has the reason for stopping given once', ({ result }) => {
    expect(result.output.match(/.*cannot drive the shop.*/g)).toEqual([
      expect.stringMatching(/7 × .*none of its methods/),
    ]);
  });

  test('fails the run', ({ result }) => {
    expect(result.code).toBe(1);
  });
});

test('a shop that does not start is reported once, and the flows by API still run', async ({ project }) => {
  project.useShop(`{ ...${GIFT_SHOP}(), start() { throw new Error('Port 80 is taken'); } }`);
  const played = await run(project, '@3ds1');

  expect(statusesOf(played), played.output).toEqual(['failed', 'skipped', 'passed', 'passed']);
  expect(played.flows[0]).toMatchObject({ failureClass: 'set-up', detail: expect.stringMatching(/start.*Port 80/) });
});
