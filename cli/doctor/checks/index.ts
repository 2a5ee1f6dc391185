import { inconclusive } from '../finding';
import type { Probe } from '../probe';
import type { Check } from '../rounds';
import { checkCards } from './cards';
import { checkMenu } from './menu';
import { MethodPages } from './method-pages';
import { checkMethods } from './methods';
import { responseChecks } from './responses';
import { checkSettlingTime } from './settling-time';

/** Yields the checks of the provider. Each is made once the earlier ones have run, so that it can use what they learned. */
export function* providerChecks(probe: Probe): Generator<Check> {
  const { doctor } = probe;
  const { browser } = doctor;
  const pages = browser && new MethodPages(probe, browser);
  yield { section: 'Payment methods', run: () => checkMethods(probe) };
  yield { section: 'Test cards', run: () => checkCards(probe) };
  if (pages) yield { section: "iDEAL's page", run: () => pages.checkIdeal() };
  yield* responseChecks(probe);
  if (browser && pages) {
    yield { section: 'The hosted menu', run: () => checkMenu(probe, browser) };
    yield* pages.furtherChecks();
  } else {
    const text = "iDEAL's page, the menu and further methods were not tried, as there is no browser.";
    yield { section: 'Pages', run: async () => doctor.report(inconclusive(text)) };
  }
  yield { section: 'Settling time', run: () => checkSettlingTime(probe) };
}
