import { MenuPage } from '../../helpers/browser/menu/menu-page';
import { NavigationLog } from '../../helpers/browser/navigation-log';
import { Sites } from '../../helpers/browser/sites';
import { expect, test } from '../support/fixtures';

const MENU = 'http://127.0.0.1/ps/menu';

/** Waits for the menu in a frame at this URL, of which no request was reported. Any wait ends as "aborted". */
function reachMenuAt(url) {
  const frame = { url: () => url, isDetached: () => false, page: () => ({ isClosed: () => false }) };
  const page = new MenuPage(frame, { navigationLog: new NavigationLog(), sites: new Sites([]) }, [MENU]);
  return page.isReached({ signal: AbortSignal.abort(), timeout: 1000 });
}

test("the menu is not waited for in a frame that a service worker has given the shop's page", async () => {
  expect(await reachMenuAt('http://shop.localhost/return')).toBe(false);
});

test('the menu is waited for in a frame that is still at the bank', async () => {
  await expect(reachMenuAt('http://localhost/ps_sim/bank')).rejects.toThrow('aborted');
});
