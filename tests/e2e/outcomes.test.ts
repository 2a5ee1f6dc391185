import { OutcomeReader } from '../../fixtures/actors/outcome-reader';
import { readShopOrders } from '../../fixtures/actors/read-books';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';

const outcome = (page) => ({
  paid: page.locator('.paid'),
  canceled: page.locator('.canceled'),
  pending: page.locator('.pending'),
  ambiguous: { paid: page.locator('.received'), pending: page.locator('.received') },
});

function readerOn(page, books) {
  const viewTracker = { views: () => [page.mainFrame()], waitForVisible: async () => page.mainFrame() };
  const shop = { outcome, ...books };
  return new OutcomeReader({ shop, viewTracker, readBooks: () => readShopOrders(shop, {}) }, readSandboxFile());
}

test.describe('a page that looks the same for paid and pending', () => {
  test.beforeEach(({ page }) => page.setContent('<p class="received">Received</p>'));

  test('is what the books say, and is never canceled', async ({ page }) => {
    const shown = {};
    for (const states of ['paid', 'pending', 'refunded', 'paid pending', 'canceled']) {
      const orders = async () => states.split(' ').map((state) => ({ state }));
      shown[states] = await readerOn(page, { orders }).shownIn(page.mainFrame());
    }

    expect(shown).toEqual({
      paid: 'paid',
      pending: 'pending',
      refunded: 'paid',
      'paid pending': 'paid',
      canceled: 'pending',
    });
  });

  test('gives way to an outcome that the page names', async ({ page }) => {
    await page.setContent('<p class="received canceled">Canceled</p>');

    expect(await readerOn(page, { books: async () => ({ state: 'paid' }) }).first(['paid'])).toBeUndefined();
  });

  test('ends a wait for paid only once the books say paid', async ({ page }) => {
    const states = ['pending', 'pending', 'paid'];
    const reader = readerOn(page, { books: async () => ({ state: states.shift() }) });

    expect(await reader.waitFor(['paid'], { timeout: 20_000 })).toBe(page.mainFrame());
    expect(states).toEqual([]);
  });

  test('needs books', async ({ page }) => {
    await expect(readerOn(page).shownIn(page.mainFrame())).rejects.toThrow(/^\[set-up\] .* orders or books/);
  });
});
