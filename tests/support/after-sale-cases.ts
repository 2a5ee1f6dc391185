import path from 'node:path';
import { FAULTY_POSTER_SHOPS, SOUND_POSTER_SHOPS } from './after-sale-shops';
import { compiled, ROOT, required, WITH_LOADER } from './project';

const EXAMPLE_SHOPS = {
  'the reference shop': { shop: 'undefined' },
  'the tea shop': { shop: `${required('examples/tea-shop/shop.ts')}.teaShop` },
};

/** The scenarios about sound shops only, which no faulty shop is for. */
const SOUND_SCENARIOS = ['older-order-paid', 'both-orders-paid'];

/** The names of the files in examples/complaints that are about what happens after the sale. */
export const AFTER_SALE_SCENARIOS = [
  ...new Set(Object.values(FAULTY_POSTER_SHOPS).map(({ scenario }) => scenario)),
  ...SOUND_SCENARIOS,
];
export const SOUND_SHOP_NAMES = [...Object.keys(SOUND_POSTER_SHOPS), ...Object.keys(EXAMPLE_SHOPS)];

export const complaintFile = (scenario) => path.join(ROOT, 'examples/complaints', `${scenario}.yaml`);

/** Returns source text for the poster shop's adapter. `more` is source text for further options. */
export const posterShopWith = ({ paidWhen, hasOnlyBooks }, more = '') =>
  `${compiled('tests/support/after-sale-adapter')}.posterShop({ ...${JSON.stringify({ paidWhen, hasOnlyBooks })}, ${more} })`;

/** Returns the fields with which `playScenarios` plays a poster shop. Those with equal adapters share a worker. */
const posterShopFields = (table, name, variant) => ({
  shop: posterShopWith(variant, `Server: ${compiled('tests/support/switched-shops')}.SwitchedShop`),
  server: `${compiled('tests/support/after-sale-shops')}.${table}[${JSON.stringify(name)}].Server`,
  capture: variant.capture,
});

/** Returns the case of a faulty shop with its scenario. `adapter` changes the options of its adapter. */
export function faultyCase(name, adapter = {}) {
  const fault = { ...FAULTY_POSTER_SHOPS[name], ...adapter };
  const fields = posterShopFields('FAULTY_POSTER_SHOPS', name, fault);
  return { ...fault, ...fields, name, file: complaintFile(fault.scenario), isFaulty: true };
}

export const FAULTY_CASES = Object.keys(FAULTY_POSTER_SHOPS).map((name) => faultyCase(name));

/** Returns the case of a scenario on one of `SOUND_SHOP_NAMES`. */
export const soundCase = (scenario, shop) => ({
  ...(EXAMPLE_SHOPS[shop] ?? posterShopFields('SOUND_POSTER_SHOPS', shop, SOUND_POSTER_SHOPS[shop])),
  name: `${scenario} on ${EXAMPLE_SHOPS[shop] ? shop : `a shop that ${shop}`}`,
  file: complaintFile(scenario),
});

/** Plays cases in one run for each `capture` that they need, and returns each with its `flow`. */
export async function playAfterSale(project, cases, pageSeconds) {
  const played = [];
  for (const capture of new Set(cases.map((given) => given.capture))) {
    project.write('sandbox.yaml', JSON.stringify({ timeouts: { page: pageSeconds }, account: { capture } }));
    const group = cases.filter((given) => given.capture === capture);
    const needsLoader = group.some(({ shop }) => shop === EXAMPLE_SHOPS['the tea shop'].shop);
    played.push(...(await project.playScenarios(group, '', needsLoader ? WITH_LOADER : {})));
  }
  return played;
}
