import { RULES } from '../../helpers/purchase/rules';
import { faultyCase, playAfterSale, soundCase } from './after-sale-cases';
import { expect, test } from './fixtures';
import { shareCases, shopFailure } from './shared-cases';

/**
 * Declares that each faulty poster shop is reproduced by its scenario, and that this scenario passes on the sound shops
 * which `soundShops` lists for it. Each failure must also match `evidence`.
 */
export function testFaultMatrix(faultyNames, soundShops, evidence = /./) {
  const faultyCases = faultyNames.map((name) => faultyCase(name));
  const soundCases = Object.entries(soundShops).flatMap(([scenario, shops]) =>
    shops.map((shop) => soundCase(scenario, shop)),
  );

  test('every scenario is also played on a sound shop', () => {
    expect(faultyCases.filter(({ scenario }) => !soundShops[scenario]?.length).map(({ name }) => name)).toEqual([]);
  });

  test.describe('a complaint is reproduced on a poster shop that', () => {
    const test = shareCases(({ project }) => playAfterSale(project, faultyCases, 4));

    for (const { name, message, rule } of faultyCases) {
      test(name, ({ played: { flow } }) => {
        expect(flow).toMatchObject(shopFailure(message));
        expect(flow.detail).toMatch(evidence);
        // The rules that are not in this list are known by their message.
        expect(RULES.find(({ text }) => flow.detail.includes(text))).toBe(RULES.find(({ name }) => name === rule));
      });
    }
  });

  test.describe('a sound shop passes:', () => {
    const test = shareCases(({ project }) => playAfterSale(project, soundCases, 10));

    for (const { name } of soundCases) {
      test(name, ({ played: { flow } }) => {
        expect(flow.status, flow.detail).toBe('passed');
      });
    }
  });
}
