import type { Scrub } from '../../../helpers/secrets/scrub';
import { LIMITS } from '../doctor-run';
import type { Control } from './controls';
import type { Tab } from './provider-browser';
import { MAX_STEPS, SearchTree } from './search-tree';

const MAX_CONFIRMATIONS = 3;

/** A page to search for the controls that lead to each outcome. */
export interface SearchTarget<Outcome extends string> {
  /** Operates the page of a new order, and returns the outcome. A varied order has another amount and language. */
  tryOnce(operate: (tab: Tab) => Promise<unknown>, isVaried: boolean): Promise<Outcome | undefined>;
  /** Guesses an outcome from a control's words. This only decides what is tried first. */
  suggestedOutcome(control: Control): Outcome | undefined;
  weights: Record<Control['kind'], number>;
  scrub: Scrub;
}

/** Tries a page's controls on new orders, until it has the selectors that lead to each outcome or gives up. */
export async function search<Outcome extends string>(
  target: SearchTarget<Outcome>,
  outcomes: Outcome[],
): Promise<Map<Outcome, string[]>> {
  const found = new Map<Outcome, string[]>();
  const tree = new SearchTree();
  const isWanted = (outcome: Outcome): boolean => outcomes.includes(outcome) && !found.has(outcome);
  const weightOf = (control: Control): number => {
    const outcome = target.suggestedOutcome(control);
    const byWords = outcome && (isWanted(outcome) ? 0.2 : 3);
    return target.weights[control.kind] * (byWords ?? 1);
  };
  for (let tries = 0; tries < LIMITS.triesPerPage && outcomes.some(isWanted) && !tree.isExhausted; tries++) {
    const taken: Control[] = [];
    const outcome = await target.tryOnce(async (tab) => {
      while (taken.length < MAX_STEPS && !tab.isInShop) {
        const control = tree.pick(taken, await tab.controls(), weightOf);
        if (!control) return;
        const selectors = await uniqueSelectors(control, tab, target.scrub);
        taken.push({ ...control, selectors });
        if (!selectors[0] || !(await tab.activate(selectors[0]))) return;
      }
    }, false);
    const selectors =
      outcome && isWanted(outcome) && taken.length > 0 ? await confirmed(target, taken, outcome) : undefined;
    if (outcome && selectors) found.set(outcome, selectors);
    const penalty = outcome ? 1 : 2;
    tree.record(taken, selectors ? 0 : penalty);
  }
  return found;
}

async function uniqueSelectors({ selectors }: Control, tab: Tab, scrub: Scrub): Promise<string[]> {
  const areUnique = await Promise.all(selectors.map((selector) => tab.isUnique(selector)));
  return selectors.filter((selector, index) => areUnique[index] && scrub(selector) === selector);
}

/** Repeats the steps on a varied order. Returns selectors that give the same outcome there, if there are any. */
async function confirmed<Outcome extends string>(
  target: SearchTarget<Outcome>,
  steps: Control[],
  outcome: Outcome,
): Promise<string[] | undefined> {
  const failed = new Set<string>();
  for (let round = 0; round < MAX_CONFIRMATIONS; round++) {
    const used: string[] = [];
    const seen = await target.tryOnce(async (tab) => {
      for (const control of steps) {
        const unique = await uniqueSelectors(control, tab, target.scrub);
        const selector = unique.find((name) => !failed.has(name)) ?? unique[0];
        if (!selector || !(await tab.activate(selector))) return;
        used.push(selector);
      }
    }, true);
    if (seen === outcome && used.length === steps.length) return used;
    if (used.every((selector) => failed.has(selector))) return undefined;
    for (const selector of used) failed.add(selector);
  }
  return undefined;
}
