import type { Scrub } from '../../../helpers/secrets/scrub';
import { LIMITS } from '../examination';
import type { Control } from './controls';
import { CourseTree, MAX_STEPS } from './course-tree';
import type { Tab } from './tabs';

const MAX_CONFIRMATIONS = 3;

/** A page, and the ends that ways through it are wanted for. */
export interface Quest<End extends string> {
  /** Opens the page for a new order, has it worked, and says how that ended. A varied order has another amount and language. */
  attempt(work: (tab: Tab) => Promise<unknown>, isVaried: boolean): Promise<End | undefined>;
  /** The end that a control's words suggest. They only decide what is tried first. */
  suggests(control: Control): End | undefined;
  weights: Record<Control['kind'], number>;
  scrub: Scrub;
}

/** Tries a page's controls on fresh orders, until it has the selectors that lead to each end or gives up. */
export async function search<End extends string>(quest: Quest<End>, ends: End[]): Promise<Map<End, string[]>> {
  const found = new Map<End, string[]>();
  const tree = new CourseTree();
  const isWanted = (end: End): boolean => ends.includes(end) && !found.has(end);
  const weightOf = (control: Control): number => {
    const end = quest.suggests(control);
    const byWords = end && (isWanted(end) ? 0.2 : 3);
    return quest.weights[control.kind] * (byWords ?? 1);
  };
  for (let tries = 0; tries < LIMITS.triesPerPage && ends.some(isWanted) && !tree.isSpent; tries++) {
    const taken: Control[] = [];
    const end = await quest.attempt(async (tab) => {
      while (taken.length < MAX_STEPS && !tab.isBack) {
        const control = tree.pick(taken, await tab.controls(), weightOf);
        if (!control) return;
        const selectors = await namesOf(control, tab, quest.scrub);
        taken.push({ ...control, selectors });
        if (!selectors[0] || !(await tab.work(selectors[0]))) return;
      }
    }, false);
    const selectors = end && isWanted(end) && taken.length > 0 ? await confirmed(quest, taken, end) : undefined;
    if (end && selectors) found.set(end, selectors);
    const letDown = end ? 1 : 2;
    tree.record(taken, selectors ? 0 : letDown);
  }
  return found;
}

async function namesOf({ selectors }: Control, tab: Tab, scrub: Scrub): Promise<string[]> {
  const areUnique = await Promise.all(selectors.map((selector) => tab.hasOne(selector)));
  return selectors.filter((selector, index) => areUnique[index] && scrub(selector) === selector);
}

/** The selectors by which the same course ends the same way for another order. Those that hold for one payment only drop out. */
async function confirmed<End extends string>(
  quest: Quest<End>,
  course: Control[],
  end: End,
): Promise<string[] | undefined> {
  const failed = new Set<string>();
  for (let round = 0; round < MAX_CONFIRMATIONS; round++) {
    const used: string[] = [];
    const seen = await quest.attempt(async (tab) => {
      for (const control of course) {
        const names = await namesOf(control, tab, quest.scrub);
        const selector = names.find((name) => !failed.has(name)) ?? names[0];
        if (!selector || !(await tab.work(selector))) return;
        used.push(selector);
      }
    }, true);
    if (seen === end && used.length === course.length) return used;
    if (used.every((selector) => failed.has(selector))) return undefined;
    for (const selector of used) failed.add(selector);
  }
  return undefined;
}
