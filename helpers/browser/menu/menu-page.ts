import type { Frame } from '@playwright/test';
import { navigateFrom } from '../bank-pages';
import { isGone, type Wait } from '../navigation-log';
import type { Sessions } from '../sessions';
import { isShown } from '../shop-page';
import { canChange } from './in-page';

/** For the link back to the shop, the likeliest first. The first is that of the menu of 2014. */
const LIKELY_LINKS = [
  'a.backBtn',
  'a[href*="cancel" i]',
  ':is(a, button):text-matches("^[^a-z]*(back|return|terug|retour|zurück|cancel|annul)", "i")',
];

const placeOf = (url: string): string => url.split(/[?#;]/)[0] ?? '';

/** The frame that the menu is in. Its markup is not known, so only its navigations say what it is doing. */
export class MenuPage {
  /** The menu may redirect to an address of its own. */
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

  /** Whether the menu is there, and the frame is not on its way elsewhere. */
  get isShown(): boolean {
    const { frame } = this;
    const { navigationLog } = this.sessions;
    const latest = navigationLog.of(frame).at(-1);
    const isIdle = !latest || navigationLog.wasShown(latest) || latest.failure() !== null;
    return !isGone(frame) && isIdle && this.isMenu(frame.url());
  }

  /** Waits until the frame is in the menu (true), or has set out for the shop (false). */
  async isReached(wait: Wait): Promise<boolean> {
    const { frame } = this;
    const { navigationLog, sites } = this.sessions;
    await navigationLog.until(
      () => this.isShown || isGone(frame) || sites.isShop(navigationLog.of(frame).at(-1)?.url() ?? ''),
      wait,
    );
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

  /** Whether these clicks, in turn, led away. Without any, the link is guessed. `isPatient` waits for a script to build it. */
  async isLeftBy(clicks: string[] | undefined, wait: Wait, waitsForScript: boolean): Promise<boolean> {
    const steps = clicks?.length ? clicks.map((selector) => [selector]) : [LIKELY_LINKS];
    for (const [index, selectors] of steps.entries()) {
      const links = selectors.map((selector) => this.frame.locator(selector).filter({ visible: true }));
      const any = links.reduce((all, one) => all.or(one)).first();
      const mayAppear = index > 0 || (waitsForScript && (await canChange(this.frame)));
      if (mayAppear) await Promise.race([any.waitFor(wait), this.isLeft(wait)]).catch(() => {});
      const shown = await Promise.all(links.map(isShown));
      const link = links.find((_, at) => shown[at]);
      if (!this.isShown || !link) return !this.isShown;
      // Not a real click: the dialog that reports a refusal may cover the link.
      await this.unlessLeft(link.first().dispatchEvent('click', {}, wait));
    }
    return this.isLeft(wait);
  }

  /** The menu's own script may move on at any moment, which ends whatever was being done in its page. */
  async unlessLeft(action: Promise<unknown>): Promise<void> {
    await action.catch((error: unknown) => (this.isShown ? Promise.reject(error) : undefined));
  }

  private async isLeft(wait: Wait): Promise<boolean> {
    return (await this.sessions.navigationLog.until(() => !this.isShown, wait)) ?? false;
  }
}
