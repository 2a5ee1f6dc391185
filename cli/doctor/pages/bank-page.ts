import { FlowError } from '../../../helpers/basics/errors';
import { clickThrough, type Decision } from '../../../helpers/browser/bank-pages';
import type { Navigation } from '../../../helpers/provider/links';
import { OPERATIONS } from '../../../helpers/provider/operations';
import { drift } from '../../../helpers/provider/responses';
import { OUTCOME_OF, type Probe, type Started } from '../probe';
import type { Control } from './controls';
import type { ProviderBrowser, Tab } from './provider-browser';
import { type SearchTarget, search } from './search';

export const DECISIONS: Decision[] = ['approve', 'decline'];
export type ClickPaths = Partial<Record<Decision, string[]>>;
/** Is called with the page on which a configured selector does not match. */
export type OnMiss = (tab: Tab, decision: Decision) => Promise<void>;
export const VARIED_ORDER = { amount: 4321, language: 'nl' };

const WORDS = {
  // Tested first, because "Do not pay" matches both.
  decline: /declin|reject|cancel|fail|refus|den(y|ied)|annul|weiger|afbre|abort|mislukt|\b(no|nee|not|niet)\b/i,
  approve: /approv|accept|success|\bpa(y|id)\b|betaal|akkoord|gelukt|authori[sz]e/i,
};
/** The shortest wait for a payment to settle. Kept low, as each control that leaves a payment open costs all of it. */
const MIN_SETTLING_MS = 5000;

export function linkOf({ id, status, next }: Started): Navigation {
  if (next.step === 'redirect') return next;
  throw drift(OPERATIONS.startPayment, `${id} is ${status}, with no page to go to.`);
}

/** The simulator page on which one method's payments are approved or declined. */
export class BankPage implements SearchTarget<Decision> {
  readonly weights = { button: 1, choice: 1.1, link: 1.5 };

  constructor(
    private readonly probe: Probe,
    private readonly browser: ProviderBrowser,
    private readonly method: string,
  ) {}

  readonly scrub = (text: string): string => this.probe.settings.scrub(text);

  suggestedOutcome({ hints }: Control): Decision | undefined {
    return DECISIONS.toReversed().find((decision) => WORDS[decision].test(hints));
  }

  /** Operates the page of a new payment. Returns how that was decided, but only if the browser is back in the shop. */
  async tryOnce(operate: (tab: Tab) => Promise<unknown>, isVaried: boolean): Promise<Decision | undefined> {
    const { probe, method } = this;
    const { pageMs, pendingMs } = probe.settings.timeouts;
    const started = await probe.start(method, await probe.orderFor(method, isVaried ? VARIED_ORDER : {}));
    const decisionIn = (state: string): Decision | undefined => DECISIONS.find((each) => OUTCOME_OF[each] === state);
    return this.browser.visit(linkOf(started), async (tab) => {
      await operate(tab);
      const { payment } = started;
      if (!tab.isInShop && decisionIn((await payment.read()).payment.authorization.state))
        await tab.waitUntilIdle(pageMs);
      if (!tab.isInShop) return undefined;
      const waitMs = Math.min(pageMs, Math.max(2 * pendingMs, 2 * probe.doctor.slowestMs, MIN_SETTLING_MS));
      return decisionIn(await probe.finalState(payment, waitMs));
    });
  }

  /** Finds selectors for each decision: the first candidate that works as a flow would use it, or else by a search. */
  async learn([configured = {}, ...others]: ClickPaths[], onMiss?: OnMiss): Promise<ClickPaths> {
    const { searched } = this.probe.doctor;
    const keyOf = (decision: Decision): string => `${this.method} ${decision}`;
    const learned: ClickPaths = {};
    for (const decision of DECISIONS) {
      const candidates = [configured[decision], searched.get(keyOf(decision)), ...others.map((each) => each[decision])];
      const distinct = new Map(candidates.map((steps) => [String(steps), steps]));
      for (const [index, steps] of [...distinct.values()].entries()) {
        if (!steps || !(await this.works(decision, steps, index === 0 ? onMiss : undefined))) continue;
        learned[decision] = steps;
        break;
      }
    }
    const missing = DECISIONS.filter((decision) => !learned[decision] && !searched.has(keyOf(decision)));
    for (const [decision, steps] of await search(this, missing)) {
      if (await this.works(decision, steps)) learned[decision] = steps;
    }
    for (const decision of DECISIONS) {
      const isNew = learned[decision] && learned[decision] !== configured[decision];
      if (isNew || missing.includes(decision)) searched.set(keyOf(decision), learned[decision]);
    }
    return learned;
  }

  private async works(decision: Decision, steps: string[], onMiss?: OnMiss): Promise<boolean> {
    const { pageMs } = this.probe.settings.timeouts;
    const page = { label: this.method, key: this.method, approve: steps, decline: steps };
    const outcome = await this.tryOnce(async (tab) => {
      await tab.controls();
      if (!(await tab.isUnique(steps[0] ?? ''))) return onMiss?.(tab, decision);
      await clickThrough(tab.page, page, decision, { timeout: pageMs }).then(
        () => tab.waitUntilIdle(),
        // A selector that cannot be clicked decides nothing, which the payment's state then shows.
        (error: unknown) => (error instanceof FlowError ? undefined : Promise.reject(error)),
      );
    }, false);
    return outcome === decision;
  }
}
