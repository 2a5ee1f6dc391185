import { OutcomeReader } from '../../fixtures/actors/outcome-reader';
import { checkShown } from '../../fixtures/matchers/shown-outcome';
import { AbortScope } from '../../helpers/basics/abort-scope';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';

const page = { mainFrame: () => view, context: () => ({}) };
const view = {
  url: () => 'http://shop.localhost/',
  evaluate: async () => '',
  page: () => page,
  parentFrame: () => null,
  locator: () => locator(() => false),
};
const locator = (isVisible) => ({
  page: () => page,
  or: () => locator(isVisible),
  filter: () => ({ first: () => ({ isVisible: async () => isVisible() }) }),
});

/** Checks for paid on a page that shows `outcomes[n]` once it has been waited for n + 1 times. */
function checkPaidOn(outcomes) {
  let waits = 0;
  const shows = (outcome) => locator(() => outcomes[waits - 1] === outcome);
  const viewTracker = { views: () => [view], waitForVisible: async () => ++waits && view };
  const outcome = () => ({ paid: shows('paid'), canceled: shows('canceled'), pending: shows('pending') });
  const log = { step: (_title, body) => body(), note() {} };
  const flow = { log, abortScope: new AbortScope(), settings: { timeouts: { pageMs: 20_000 } } };
  const storefront = { viewTracker, shop: { outcome }, payments: [] };
  return checkShown(flow, { ...storefront, outcomes: new OutcomeReader(storefront, readSandboxFile()) }, 'paid');
}

test('a page that reloads itself just after it showed its outcome is read again', async () => {
  await expect(checkPaidOn([undefined, 'paid'])).resolves.toBeUndefined();
});

test('such a page still fails if it then shows the wrong outcome', async () => {
  await expect(checkPaidOn([undefined, 'canceled'])).rejects.toThrow('[shop] The shop shows canceled.');
});
