// One case of each fault matrix in corpus/, so that `npm test` notices if the harness can no longer work a user's shop.
import { DEFECT_CASES, FAULTY_SHOP_CASES, SAMPLE, SOUND_SHOP_CASES } from '../support/cases';
import { expect, test } from '../support/fixtures';
import { BOOKS_ONLY } from '../support/not-checked';
import { shareCases, shopFailure } from '../support/shared-cases';

test.describe("a complaint's scenario", () => {
  const sound = SOUND_SHOP_CASES.find(({ fault }) => fault === SAMPLE.complaint);
  const faulty = FAULTY_SHOP_CASES.find(({ name }) => name === SAMPLE.complaint);
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    return project.playScenarios([sound, faulty]);
  });

  test('passes on a sound gift shop, with every rule checked that books allow', ({ result: [{ flow }] }) => {
    expect(flow.status, flow.detail).toBe('passed');
    expect(flow.notChecked).toEqual(BOOKS_ONLY);
    expect(flow.notes).toBeUndefined();
  });

  test(`is reproduced on a gift shop that ${faulty.name}`, ({ result: [, { flow }] }) => {
    expect(flow).toMatchObject(shopFailure(faulty.message));
  });
});

test(`a flow fails on a provider where ${SAMPLE.defect}`, async ({ playProviders }) => {
  const defect = DEFECT_CASES.find(({ name }) => name === SAMPLE.defect);
  const [{ flows }] = await playProviders([defect], '');

  expect(flows).toMatchObject([
    { status: 'failed', failureClass: defect.failureClass, detail: expect.stringMatching(defect.message) },
  ]);
});
