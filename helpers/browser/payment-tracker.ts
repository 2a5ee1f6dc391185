import type { Frame, Page, Request } from '@playwright/test';
import { FlowError, messageOf } from '../basics/errors';
import type { Connection } from '../provider/connection';
import type { BankStep } from '../provider/links';
import { bankStepOfNavigation } from './bank-steps/recognize';
import { failedWith } from './browser-errors';
import { checkResponse } from './check-response';
import { type MenuAddress, menuAddressIn } from './menu/address';
import { MenuPage } from './menu/menu-page';
import { endOfRedirects, frameOf, isGone, navigationOf, type Wait, wasAborted } from './navigation-log';
import type { Sessions } from './sessions';
import { ThreeDsTracker } from './three-ds-tracker';

export interface Arrival {
  step: BankStep;
  /** The frame that shows the bank's page. */
  frame?: Frame;
}

function wasInterrupted(request: Request): boolean {
  const frame = frameOf(request);
  return wasAborted(endOfRedirects(request)) || (frame !== undefined && isGone(frame));
}

/** Follows a payment to the menu or the bank by the requests of a tab and its pop-ups, which works for any shop. */
export class PaymentTracker {
  readonly since = Date.now();
  readonly card: ThreeDsTracker;
  private readonly bankVisits: { step: BankStep; request: Request }[] = [];
  private menuVisit?: { address: MenuAddress; request: Request };
  /** False if the Pay button is in the menu: such an adapter operates the menu itself. */
  private readonly watchesForMenu: boolean;

  constructor(
    private readonly page: Page,
    private readonly sessions: Sessions,
    private readonly connection: Connection,
  ) {
    this.card = new ThreeDsTracker(sessions.abortScope);
    this.watchesForMenu = !sessions.sites.isProvider(page.url());
    page.context().on('request', this.onRequest);
  }

  get hasLeftForBank(): boolean {
    return this.bankVisit !== undefined;
  }

  get hasLeftForMenu(): boolean {
    return this.menuVisit !== undefined;
  }

  stop(): void {
    this.page.context().off('request', this.onRequest);
  }

  /** Resolves when the menu has loaded, or has sent the browser straight on. */
  async arrivalAtMenu(wait: Wait): Promise<{ address: MenuAddress; page: MenuPage } | undefined> {
    const { menuVisit, sessions } = this;
    if (!menuVisit) return undefined;
    const { address, request } = menuVisit;
    this.checkAllowed(request.url(), 'menu');
    const { navigationLog } = sessions;
    const hasChanged = await navigationLog.until(
      () => this.menuVisit !== menuVisit || navigationLog.hasEnded(request) || (this.bankVisit && frameOf(request)),
      wait,
    );
    if (this.menuVisit !== menuVisit) return this.arrivalAtMenu(wait);
    if (!hasChanged)
      throw new FlowError('sandbox unavailable', `The menu did not load within ${wait.timeout / 1000} s.`);
    const last = endOfRedirects(request);
    const isMenu = !this.bankVisit && sessions.sites.isProvider(last.url());
    if (isMenu) await checkResponse(last, 'The menu');
    const addresses = isMenu ? [request.url(), last.url()] : [request.url()];
    return { address, page: new MenuPage(request.frame(), sessions, addresses) };
  }

  /** Resolves when the bank's page has loaded, or the last of them if one replaces another. */
  async arrivalAtBank(wait: Wait): Promise<Arrival> {
    const { navigationLog } = this.sessions;
    const waited = `${wait.timeout / 1000} s`;
    const bankVisit = await navigationLog.until(() => this.bankVisit, wait);
    if (!bankVisit) throw new FlowError('shop', `The browser did not start navigating to the bank within ${waited}.`);
    const { step, request } = bankVisit;
    for (const url of step.kind === '3ds1' ? [request.url(), step.termUrl] : [request.url()])
      this.checkAllowed(url, 'bank');

    const isOver = (): boolean => this.bankVisit !== bankVisit || navigationLog.hasEnded(request);
    const hasChanged = await navigationLog.until(isOver, wait);
    const [last, frame] = [endOfRedirects(request), frameOf(request)];
    if (!hasChanged && wasInterrupted(request))
      throw new FlowError(
        'shop',
        "The shop's page interrupted the navigation to the bank, and did not start it again.",
      );
    if (!hasChanged) throw new FlowError('sandbox unavailable', `The bank's page did not load within ${waited}.`);
    // A second authenticate call may still bring another challenge. The timeout is for a call whose page is gone.
    if (step.kind === '3ds2') await this.card.answered(wait.timeout);
    if (this.bankVisit !== bankVisit) return this.arrivalAtBank(wait);
    if (frame?.parentFrame() && failedWith(last, 'framing-refused')) {
      this.sessions.hasBlockedPayment = true;
      const { host, pathname } = new URL(last.url());
      throw new FlowError(
        'shop',
        `The shop opens the bank's page in a frame, and ${host}${pathname} refuses to be framed. Open it in the tab itself.`,
      );
    }
    await checkResponse(last, "The bank's page");
    if (frame && !isGone(frame)) {
      await frame.waitForLoadState('domcontentloaded', wait).catch((error: unknown) => {
        if (!isGone(frame))
          throw new FlowError('sandbox unavailable', `The bank's page did not load. ${messageOf(error)}`);
      });
    }
    return this.bankVisit === bankVisit ? { step, frame } : this.arrivalAtBank(wait);
  }

  /** The visit that counts. If a page navigates twice, one is canceled, and the browser reports them in any order. */
  private get bankVisit(): { step: BankStep; request: Request } | undefined {
    return this.bankVisits.findLast(({ request }) => !wasInterrupted(request)) ?? this.bankVisits.at(-1);
  }

  private checkAllowed(url: string, what: 'bank' | 'menu'): void {
    const refusal = this.connection.refusalOf(url);
    if (refusal) throw new FlowError('set-up', `The browser was sent to a ${what} URL that ${refusal}`);
    this.sessions.sites.addProvider(url);
  }

  private readonly onRequest = (request: Request): void => {
    const page = frameOf(request)?.page();
    if (page && !this.sessions.navigationLog.tabsFrom(this.page).includes(page)) return;
    this.card.onRequest(request);
    if (!request.isNavigationRequest()) return;
    const navigation = navigationOf(request);
    const { sandbox } = this.connection;
    // A redirect belongs to the visit that led to it.
    const isRedirectOf = (visit?: { request: Request }): boolean =>
      visit !== undefined && endOfRedirects(visit.request) === request;
    const step = bankStepOfNavigation(navigation, sandbox);
    // A URL of the shop often has the method's name in it too, and must not be taken for the method's page.
    if (step?.kind === 'page' && this.sessions.sites.isCheckoutOrigin(navigation.url)) return;
    if (step && !this.bankVisits.some(isRedirectOf)) this.bankVisits.push({ step, request });
    if (step || !this.watchesForMenu || isRedirectOf(this.menuVisit)) return;
    const address = menuAddressIn(navigation);
    const isMenu =
      navigation.url.split('?')[0]?.includes(sandbox.pages.menu.url) || this.sessions.sites.isProvider(navigation.url);
    if (address && isMenu) this.menuVisit = { address, request };
  };
}
