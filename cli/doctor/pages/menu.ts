import { menuAddressIn } from '../../../helpers/browser/menu/address';
import { MenuPage } from '../../../helpers/browser/menu/menu-page';
import { type Finding, miss, note, ok } from '../finding';
import type { Probe } from '../probe';
import { stablePart } from './address';
import { VARIED } from './bank-page';
import { asLine, stepsText } from './method-pages';
import { type Quest, search } from './search';
import type { Tabs } from './tabs';

const WAY_BACK = /back|return|terug|retour|zurück|cancel|annul|shop|winkel|merchant/i;

/** Opens the hosted menu, and finds its link back to the shop. Only shops that use the menu need it. */
export async function checkMenu(probe: Probe, tabs: Tabs): Promise<void> {
  const { exam, settings, connection } = probe;
  const { menu } = settings.sandbox.pages;
  const { url } = await probe.orderFor('KBC');
  if (!url || !menuAddressIn({ url })) {
    const question = "What is the address of an order's hosted menu?";
    return exam.tell({
      ...note('An order has no "url" with a payment_cluster_key, so the menu was not tried.'),
      question,
    });
  }
  const isKnown = url.split('?')[0]?.includes(menu.url) || new URL(url).origin === new URL(connection.baseUrl).origin;
  const part = isKnown ? undefined : stablePart(url, url, connection.baseUrl, settings.scrub);
  if (part) exam.tell(miss(`The menu is at ${part}`, { pages: { menu: { url: part } } }));

  const quest = menuQuest(probe, tabs);
  const works = async (steps: string[] | undefined): Promise<boolean> => {
    const end = await quest.attempt(async (tab) => {
      await tab.controls();
      const page = new MenuPage(tab.page.mainFrame(), tab.sessions, [tab.page.url()]);
      // A selector of the user's may not parse.
      const hasLeft = await page.isLeftBy(steps, { timeout: settings.timeouts.pageMs / 4 }, false).catch(() => false);
      if (hasLeft) await tab.settle();
    }, false);
    return end === 'back';
  };
  if (await works(menu.back)) return exam.tell(ok('Its link leads back to the shop'));
  const steps = (await search(quest, ['back'])).get('back');
  exam.tell(findingFor(steps && (await works(steps)) ? steps : undefined, menu.back !== undefined));
}

function findingFor(steps: string[] | undefined, isGiven: boolean): Finding {
  const text = isGiven
    ? 'pages.menu.back does not lead back to the shop.'
    : 'None of our guesses leads back to the shop.';
  if (steps) return miss(`${text}\nThis does: ${stepsText(steps)}`, { pages: { menu: { back: asLine(steps) } } });
  const question = 'How does a shopper leave the hosted menu without paying? Give the selector as pages.menu.back.';
  return { ...(isGiven ? miss : note)(`${text} Nor does any control that was tried.`), question };
}

function menuQuest(probe: Probe, tabs: Tabs): Quest<'back'> {
  return {
    weights: { link: 1, button: 2, choice: 8 },
    scrub: probe.settings.scrub,
    suggests: ({ hints, href = '' }) => (tabs.isShop(href) || WAY_BACK.test(hints) ? 'back' : undefined),
    async attempt(work, isVaried) {
      probe.exam.spend();
      const { key, url = '' } = await probe.orderFor('KBC', isVaried ? VARIED : {});
      return tabs.visit({ url }, async (tab) => {
        await work(tab);
        // Paying leads back to the shop too.
        return tab.isBack && (await probe.provider.readOrder(key)).payments.length === 0 ? 'back' : undefined;
      });
    },
  };
}
