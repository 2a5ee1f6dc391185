import type { Frame, Page, Request } from '@playwright/test';
import { bankStepOfNavigation } from '../bank-steps';
import type { BankStep } from '../bank-steps/kind';
import { FlowError, messageOf } from '../errors';
import type { Connection } from '../provider/connection';
import type { Navigation } from '../provider/links';
import { checkAnswered } from './answered';
import { CardCourse } from './card-course';
import type { Sessions } from './sessions';
import { endOfRedirects, frameOf, isGone, type Wait, wasAborted } from './trail';

export interface Arrival {
  step: BankStep;
  /** The frame that shows the bank's page. */
  frame?: Frame;
}

function navigationOf(request: Request): Navigation {
  const isForm = request.method() === 'POST';
  return {
    url: request.url(),
    fields: isForm ? Object.fromEntries(new URLSearchParams(request.postData() ?? '')) : undefined,
  };
}

/** Reads a payment's course from the requests of a tab and those that it opens, since any shop may have started it. */
export class Traffic {
  readonly card: CardCourse;
  /** The latest: a page that sets out twice breaks the first one off. */
  private toBank?: { step: BankStep; request: Request };

  constructor(
    private readonly page: Page,
    private readonly sessions: Sessions,
    private readonly connection: Connection,
  ) {
    this.card = new CardCourse(sessions.alarm);
    page.context().on('request', this.onRequest);
  }

  get hasSetOutForBank(): boolean {
    return this.toBank !== undefined;
  }

  stop(): void {
    this.page.context().off('request', this.onRequest);
  }

  /** Resolves when the bank's page that stays has loaded. */
  async arrivalAtBank(wait: Wait): Promise<Arrival> {
    const { trail } = this.sessions;
    const waited = `${wait.timeout / 1000} s`;
    const toBank = await trail.until(() => this.toBank, wait);
    if (!toBank) throw new FlowError('shop', `The browser did not set out for the bank within ${waited}.`);
    const { step, request } = toBank;
    for (const url of step.kind === '3ds1' ? [request.url(), step.termUrl] : [request.url()]) {
      const refusal = this.connection.refusalOf(url);
      if (refusal) throw new FlowError('set-up', `The browser was sent to a bank URL that ${refusal}`);
      this.sessions.sites.addProvider(url);
    }

    const hasEnded = (last: Request): boolean => trail.wasShown(last) || (last.failure() !== null && !wasAborted(last));
    const hasNews = await trail.until(() => this.toBank !== toBank || hasEnded(endOfRedirects(request)), wait);
    const [last, frame] = [endOfRedirects(request), frameOf(request)];
    if (!hasNews && (wasAborted(last) || (frame && isGone(frame))))
      throw new FlowError('shop', "The shop's page broke off the way to the bank, and did not set out again.");
    if (!hasNews) throw new FlowError('sandbox unavailable', `The bank's page did not load within ${waited}.`);
    await this.card.answered();
    if (this.toBank !== toBank) return this.arrivalAtBank(wait);
    await checkAnswered(last, "The bank's page");
    await frame?.waitForLoadState('domcontentloaded', wait).catch((error: unknown) => {
      if (!isGone(frame))
        throw new FlowError('sandbox unavailable', `The bank's page did not load. ${messageOf(error)}`);
    });
    return this.toBank === toBank ? { step, frame } : this.arrivalAtBank(wait);
  }

  private readonly onRequest = (request: Request): void => {
    const page = frameOf(request)?.page();
    if (page && !this.sessions.trail.tabsFrom(this.page).includes(page)) return;
    this.card.onRequest(request);
    if (!request.isNavigationRequest()) return;
    const step = bankStepOfNavigation(navigationOf(request), this.connection.sandbox);
    // A bank's page that redirects within itself is still the same step.
    const isSameVisit = this.toBank && endOfRedirects(this.toBank.request) === request;
    if (step && !isSameVisit) this.toBank = { step, request };
  };
}
