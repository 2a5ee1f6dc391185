import type { Frame } from '@playwright/test';
import type { Navigation } from '../../provider/links';
import { navigateFrom } from '../bank-pages';
import { isGone, type Wait } from '../navigation-log';
import type { Sessions } from '../sessions';
import { isShown } from '../shop-page';
import { canChange } from './in-page';

/** Selectors for the link back to the shop, the likeliest first. The first one fits the menu as it was in 2014. */
const LIKELY_LINKS = [
  'a.backBtn',
  'a[href*="cancel" i]',
  ':is(a, button):text-matches("^[^a-z]*(back|return|terug|retour|zurück|cancel|annul)", "i")',
];

const placeOf = (url: string): string => url.split(/[?#;]/)[0] ?? '';

/** The frame that shows the hosted menu. The menu's markup is unknown, so this goes by the frame's navigations. */
export class MenuPage {
  /** The menu's URLs without their query. There are two if it redirects. */
  private readonly places: string[];

  constructor(
    readonly frame: Frame,
    private readonly sessions: Sessions,
    addresses: string[],
  ) {
    this.places = addresses.map(placeOf);
  }

  isMenu(url: string): boolean {
    return this.places.includes(placeOf(url));
  }

  /** Whether the frame shows the menu, and is not navigating away. */
  get isShown(): boolean {
    const { frame } = this;
    const { navigationLog } = this.sessions;
    const latest = navigationLog.of(frame).at(-1);
    const isIdle = !latest || navigationLog.wasShown(latest) || latest.failure() !== null;
    return !isGone(frame) && isIdle && this.isMenu(frame.url());
  }

  /** Waits until the frame shows the menu (true), or navigates to the shop (false). */
  async isReached(wait: Wait): Promise<boolean> {
    const { frame } = this;
    const { navigationLog, sites } = this.sessions;
    // Playwright may not report a redirect into the shop's service worker, so the frame's own address counts too.
    const isBoundForShop = (): boolean =>
      sites.isShop(navigationLog.of(frame).at(-1)?.url() ?? '') ||
      (sites.isShop(frame.url()) && !navigationLog.pendingIn(frame));
    await navigationLog.until(() => this.isShown || isGone(frame) || isBoundForShop(), wait);
    if (this.isShown) await this.unlessLeft(frame.waitForLoadState('domcontentloaded', wait));
    return this.isShown;
  }

  async leavesByItself(wait: Wait): Promise<boolean> {
    const timeout = (await canChange(this.frame)) ? wait.timeout : 0;
    return this.isLeft({ ...wait, timeout });
  }

  async goTo(url: string): Promise<void> {
    await this.unlessLeft(navigateFrom(this.frame, { url }));
  }

  /** Leaves the menu for another page, and waits until that is shown or has failed. */
  async visit(navigation: Navigation, wait: Wait): Promise<void> {
    const { navigationLog } = this.sessions;
    const request = await navigateFrom(this.frame, navigation);
    await navigationLog.until(() => navigationLog.hasEnded(request), wait);
  }

  /** Clicks these selectors in order, or else the likeliest link, and returns whether that left the menu. */
  async isLeftBy(clicks: string[] | undefined, wait: Wait, waitsForScript: boolean): Promise<boolean> {
    const steps = clicks?.length ? clicks.map((selector) => [selector]) : [LIKELY_LINKS];
    for (const [index, selectors] of steps.entries()) {
      const links = selectors.map((selector) => this.frame.locator(selector).filter({ visible: true }));
      const any = links.reduce((all, one) => all.or(one)).first();
      const mayAppear = index > 0 || (waitsForScript && (await canChange(this.frame)));
      // If no link appears, the menu counts as not left, and the caller reports that.
      if (mayAppear) await Promise.race([any.waitFor(wait), this.isLeft(wait)]).catch(() => {});
      const shown = await Promise.all(links.map(isShown));
      const link = links.find((_, at) => shown[at]);
      if (!this.isShown || !link) return !this.isShown;
      // Not a real click: the dialog that reports a refusal may cover the link.
      await this.unlessLeft(link.first().dispatchEvent('click', {}, wait));
    }
    return this.isLeft(wait);
  }

  /** Awaits an action, and ignores its failure if the menu's own script has navigated away meanwhile. */
  async unlessLeft(action: Promise<unknown>): Promise<void> {
    await action.catch((error: unknown) => (this.isShown ? Promise.reject(error) : undefined));
  }

  private async isLeft(wait: Wait): Promise<boolean> {
    return (await this.sessions.navigationLog.until(() => !this.isShown, wait)) ?? false;
  }
}
