import { readdirSync } from 'node:fs';
import path from 'node:path';
import { AFTER_SALE_SCENARIOS } from '../support/after-sale-cases';
import { FAULTY_SHOP_CASES, SAMPLE, SOUND_SHOP_CASES } from '../support/cases';
import { expect, test } from '../support/fixtures';
import { BOOKS_ONLY } from '../support/not-checked';
import { FAULTY_OUTAGE_SHOPS } from '../support/outage-shops';
import { ROOT } from '../support/project';
import { RACY_SHOPS } from '../support/race-shops';
import { shareCases, shopFailure } from '../support/shared-cases';

test('every scenario in examples/complaints has a case', () => {
  const folder = path.join(ROOT, 'examples/complaints');
  const played = SOUND_SHOP_CASES.filter(({ file }) => path.dirname(file) === folder).map(({ name }) => name);
  const others = Object.values({ ...RACY_SHOPS, ...FAULTY_OUTAGE_SHOPS }).map(({ scenario }) => scenario);
  const onPosterShops = [...new Set([...AFTER_SALE_SCENARIOS, ...others])].map((name) => `${name}.yaml`);

  expect([...played, ...onPosterShops].sort()).toEqual(readdirSync(folder).sort());
});

test.describe('a complaint is reproduced on a shop that', () => {
  const cases = FAULTY_SHOP_CASES.filter(({ name }) => name !== SAMPLE.complaint);
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    return project.playScenarios(cases);
  });

  for (const { name, message } of cases) {
    test(name, ({ played: { flow } }) => {
      expect(flow).toMatchObject(shopFailure(message));
    });
  }
});

test.describe('a sound shop passes, with every rule checked that its books allow:', () => {
  const OWN_TABS =
    'The attempts after attempt 1 were started before it was approved, each in its own tab. For another order of events, write steps.';
  const NOT_SAFARI =
    "It ran in Chromium, not Safari. Only the screen, touch and user agent are imitated, and not Safari's cookie rules or rendering.";
  /** The other scenarios get no notes. */
  const NOTES = {
    'challenge.yaml': [NOT_SAFARI],
    'checkout-again.yaml': [
      'The shop took no further attempt once the purchase was paid or settling, so its steps did not happen. It shows the paid order or its refusal in place of a checkout.',
    ],
    'late-failure.yaml': [OWN_TABS],
    'paid-twice.yaml': [OWN_TABS],
    'safari.yaml': [NOT_SAFARI],
    'slow-payer.yaml': [
      'No time passed in the shop, so its sessions did not age and its scheduled jobs did not run. Add passTime to its adapter.',
    ],
  };
  const cases = SOUND_SHOP_CASES.filter(({ fault }) => fault !== SAMPLE.complaint);
  const test = shareCases(({ project }) => project.playScenarios(cases));

  for (const { name } of cases) {
    test(name, ({ played: { flow } }) => {
      expect(flow.status, flow.detail).toBe('passed');
      expect(flow.notChecked).toEqual(BOOKS_ONLY);
      expect(flow.notes).toEqual(NOTES[name]);
    });
  }
});
