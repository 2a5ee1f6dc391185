import path from 'node:path';
import { FAULTY_POSTER_SHOPS, SOUND_POSTER_SHOPS } from './after-sale-shops';
import { FAULTY_OUTAGE_SHOPS, SOUND_OUTAGE_SHOPS } from './outage-shops';
import { compiled, GIFT_SHOP, ROOT, required, WITH_LOADER } from './project';
import { RACY_SHOPS, SOUND_RACE_SHOPS } from './race-shops';

/** The tables of poster shops, by the file that exports them. */
const FAULTY_TABLES = {
  'after-sale-shops': { FAULTY_POSTER_SHOPS },
  'outage-shops': { FAULTY_OUTAGE_SHOPS },
  'race-shops': { RACY_SHOPS },
};
const SOUND_TABLES = {
  'after-sale-shops': { SOUND_POSTER_SHOPS },
  'outage-shops': { SOUND_OUTAGE_SHOPS },
  'race-shops': { SOUND_RACE_SHOPS },
};

/** Returns the poster shop of this name, and source text for its server. */
function findShop(tables, name) {
  for (const [file, exported] of Object.entries(tables)) {
    const [[table, shops]] = Object.entries(exported);
    const server = `${compiled(`tests/support/${file}`)}.${table}[${JSON.stringify(name)}].Server`;
    if (shops[name]) return { ...shops[name], server };
  }
  throw new Error(`There is no shop that ${name}.`);
}

const EXAMPLE_SHOPS = {
  'the gift shop': { shop: `${GIFT_SHOP}()` },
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

export const complaintFile = (scenario) => path.join(ROOT, 'examples/complaints', `${scenario}.yaml`);

/** Returns source text for the poster shop's adapter. `more` is source text for further options. */
export const posterShopWith = ({ paidWhen, hasOnlyBooks }, more = '') =>
  `${compiled('tests/support/after-sale-adapter')}.posterShop({ ...${JSON.stringify({ paidWhen, hasOnlyBooks })}, ${more} })`;

/** Returns the fields with which `playScenarios` plays a poster shop. Those with equal adapters share a worker. */
const posterShopFields = (variant) => ({
  shop: posterShopWith(variant, `Server: ${compiled('tests/support/switched-shops')}.SwitchedShop`),
  server: variant.server,
  capture: variant.capture,
});

/** Returns the case of a faulty shop with its scenario. `adapter` changes the options of its adapter. */
export function faultyCase(name, adapter = {}) {
  const fault = { ...findShop(FAULTY_TABLES, name), ...adapter };
  const fields = posterShopFields(fault);
  return { ...fault, ...fields, name, file: complaintFile(fault.scenario), isFaulty: true };
}

export const FAULTY_CASES = Object.keys(FAULTY_POSTER_SHOPS).map((name) => faultyCase(name));

/** Returns the case of a scenario on an example shop, or on a sound poster shop. */
export const soundCase = (scenario, shop) => ({
  ...(EXAMPLE_SHOPS[shop] ?? posterShopFields(findShop(SOUND_TABLES, shop))),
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
