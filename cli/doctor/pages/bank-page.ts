import { FlowError } from '../../../helpers/basics/errors';
import type { Decision } from '../../../helpers/browser/bank-pages';
import { clickThrough } from '../../../helpers/browser/bank-pages';
import type { Navigation } from '../../../helpers/provider/links';
import { drift } from '../../../helpers/provider/responses';
import { OUTCOME_OF, type Probe, type Started } from '../probe';
import type { Control } from './controls';
import { type Quest, search } from './search';
import type { Tab, Tabs } from './tabs';

export const DECISIONS: Decision[] = ['approve', 'decline'];
export type Recipe = Partial<Record<Decision, string[]>>;
export const VARIED = { amount: 4321, language: 'nl' };

const WORDS = {
  // First, as "Do not pay" has the words of both.
  decline: /declin|reject|cancel|fail|refus|den(y|ied)|annul|weiger|afbre|abort|mislukt|\b(no|nee|not|niet)\b/i,
  approve: /approv|accept|success|\bpa(y|id)\b|betaal|akkoord|gelukt|authori[sz]e/i,
};
/** A choice may leave a payment open for good, and each such one costs this wait. */
const MIN_SETTLING_MS = 5000;

export function linkOf({ id, status, next }: Started): Navigation {
  if (next.step === 'redirect') return next;
  throw drift('Start a payment', `${id} is ${status}, with no page to go to.`);
}

/** The page that a method's payments lead to. */
export class BankPage implements Quest<Decision> {
  readonly weights = { button: 1, choice: 1.1, link: 1.5 };

  constructor(
    private readonly probe: Probe,
    private readonly tabs: Tabs,
    private readonly method: string,
  ) {}

  readonly scrub = (text: string): string => this.probe.settings.scrub(text);

  suggests({ hints }: Control): Decision | undefined {
    return DECISIONS.toReversed().find((decision) => WORDS[decision].test(hints));
  }

  /** It counts only if the shopper gets back to the shop too. */
  async attempt(work: (tab: Tab) => Promise<unknown>, isVaried: boolean): Promise<Decision | undefined> {
    const { probe, method } = this;
    const { pageMs, pendingMs } = probe.settings.timeouts;
    const started = await probe.start(method, await probe.orderFor(method, isVaried ? VARIED : {}));
    const decisionIn = (state: string): Decision | undefined => DECISIONS.find((each) => OUTCOME_OF[each] === state);
    return this.tabs.visit(linkOf(started), async (tab) => {
      await work(tab);
      const { payment } = started;
      if (!tab.isBack && decisionIn((await payment.read()).payment.authorization.state)) await tab.settle(pageMs);
      if (!tab.isBack) return undefined;
      const waitMs = Math.min(pageMs, Math.max(2 * pendingMs, 2 * probe.exam.slowestMs, MIN_SETTLING_MS));
      return decisionIn(await probe.finalState(payment, waitMs));
    });
  }

  /** For each decision the first of the recipes that works as a flow would use it, or else what a search finds. */
  async learn(recipes: Recipe[], onMiss: (tab: Tab, decision: Decision) => Promise<void>): Promise<Recipe> {
    const learned: Recipe = {};
    for (const decision of DECISIONS) {
      const distinct = new Map(recipes.map((recipe) => [String(recipe[decision]), recipe[decision]]));
      for (const [index, steps] of [...distinct.values()].entries()) {
        if (!steps || !(await this.works(decision, steps, index === 0 ? onMiss : undefined))) continue;
        learned[decision] = steps;
        break;
      }
    }
    const missing = DECISIONS.filter((decision) => !learned[decision]);
    for (const [decision, steps] of await search(this, missing)) {
      if (await this.works(decision, steps)) learned[decision] = steps;
    }
    return learned;
  }

  private async works(
    decision: Decision,
    steps: string[],
    onMiss?: (tab: Tab, decision: Decision) => Promise<void>,
  ): Promise<boolean> {
    const { pageMs } = this.probe.settings.timeouts;
    const page = { label: this.method, key: this.method, approve: steps, decline: steps };
    const end = await this.attempt(async (tab) => {
      await tab.controls();
      if (!(await tab.hasOne(steps[0] ?? ''))) return onMiss?.(tab, decision);
      await clickThrough(tab.page, page, decision, { timeout: pageMs }).then(
        () => tab.settle(),
        (error: unknown) => (error instanceof FlowError ? undefined : Promise.reject(error)),
      );
    }, false);
    return end === decision;
  }
}
