import { menuAddressIn } from '../../../helpers/browser/menu/address';
import { MenuPage } from '../../../helpers/browser/menu/menu-page';
import { type Finding, miss, missWithQuestion, note, ok } from '../finding';
import { VARIED_ORDER } from '../pages/bank-page';
import type { ProviderBrowser } from '../pages/provider-browser';
import { type SearchTarget, search } from '../pages/search';
import { stableUrlPart } from '../pages/stable-url';
import type { Probe } from '../probe';
import { asSetting, stepsText } from './method-pages';

const BACK_WORDS = /back|return|terug|retour|zurück|cancel|annul|shop|winkel|merchant/i;

/** Opens the hosted menu, and finds its link back to the shop. Only shops that use the menu need it. */
export async function checkMenu(probe: Probe, browser: ProviderBrowser): Promise<void> {
  const { doctor, settings, connection } = probe;
  const { menu } = settings.sandbox.pages;
  const { url } = await probe.orderFor('KBC');
  if (!url || !menuAddressIn({ url })) {
    const question = "What is the address of an order's hosted menu?";
    const text = 'An order has no "url" with a payment_cluster_key, so flows through the menu fail.';
    return doctor.report(missWithQuestion(text, question));
  }
  const isKnown = url.split('?')[0]?.includes(menu.url) || new URL(url).origin === new URL(connection.baseUrl).origin;
  const part = isKnown ? undefined : stableUrlPart(url, url, connection.baseUrl, settings.scrub);
  if (part) doctor.report(miss(`The menu is at ${part}`, { pages: { menu: { url: part } } }));

  const target = menuTarget(probe, browser);
  const works = async (steps: string[] | undefined): Promise<boolean> => {
    const outcome = await target.tryOnce(async (tab) => {
      await tab.controls();
      const page = new MenuPage(tab.page.mainFrame(), tab.sessions, [tab.page.url()]);
      // The user's selector may be invalid. That is reported as a link which does not work.
      const hasLeft = await page.isLeftBy(steps, { timeout: settings.timeouts.pageMs / 4 }, false).catch(() => false);
      if (hasLeft) await tab.waitUntilIdle();
    }, false);
    return outcome === 'back';
  };
  if (await works(menu.back)) return doctor.report(ok("The menu's link leads back to the shop"));
  if (!doctor.searched.has('menu')) doctor.searched.set('menu', (await search(target, ['back'])).get('back'));
  const steps = doctor.searched.get('menu');
  doctor.report(findingFor(steps && (await works(steps)) ? steps : undefined, menu.back !== undefined));
}

function findingFor(steps: string[] | undefined, isGiven: boolean): Finding {
  const text = isGiven
    ? 'pages.menu.back does not lead back to the shop.'
    : 'None of the default selectors leads back to the shop.';
  if (steps) return miss(`${text}\nThis works: ${stepsText(steps)}`, { pages: { menu: { back: asSetting(steps) } } });
  const question = 'How does a shopper leave the hosted menu without paying? Give the selector as pages.menu.back.';
  return { ...(isGiven ? miss : note)(`${text} No other link or button that was tried leads back either.`), question };
}

function menuTarget(probe: Probe, browser: ProviderBrowser): SearchTarget<'back'> {
  return {
    weights: { link: 1, button: 2, choice: 8 },
    scrub: probe.settings.scrub,
    suggestedOutcome: ({ hints, href = '' }) => (browser.isShop(href) || BACK_WORDS.test(hints) ? 'back' : undefined),
    async tryOnce(operate, isVaried) {
      probe.doctor.countPayment();
      const { key, url = '' } = await probe.orderFor('KBC', isVaried ? VARIED_ORDER : {});
      return browser.visit({ url }, async (tab) => {
        await operate(tab);
        // Paying also leads back to the shop, and does not count.
        return tab.isInShop && (await probe.provider.readOrder(key)).payments.length === 0 ? 'back' : undefined;
      });
    },
  };
}
