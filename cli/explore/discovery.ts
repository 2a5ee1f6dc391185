import { AMOUNT, GROWN_AMOUNT, type KnownMethod, type ShopCapabilities } from '../../fixtures/scenarios/capabilities';
import type { Step } from '../../fixtures/scenarios/step';
import { CARD_OF_WORD, methodIn, type PaymentMethod } from '../../helpers/settings/methods';
import { isJudged, type PlayResult, reasonOf, type ShopFacts } from './messages';

/** The simplest first: shrinking picks the first of these methods that still shows a finding. */
const USUAL_WORDS = ['ideal', 'kbc', 'cbc', 'card-3ds1', 'card-3ds2', 'ideal-token', 'card-frictionless', 'bancontact'];
const MAX_ACTION_LENGTH = 100;

/** Plays a probe. An optional one tries what a sound shop need not have, so it may be unplayable. */
export type PlayProbe = (steps: Step[], isOptional?: boolean) => Promise<PlayResult>;

export interface Discovery {
  capabilities: ShopCapabilities;
  /** The shop's methods and actions that the scenarios will not use, each with the reason. */
  leftOut: string[];
}

const pay = (method: string): Step => ({ do: 'pay', method });
const approve = (attempt: number): Step => ({ do: 'approve', attempt });

/** Plays a few simple scenarios, the probes, to learn where each method leads and when each action works. */
export async function discoverShop(shop: ShopFacts, table: PaymentMethod[], play: PlayProbe): Promise<Discovery> {
  const leftOut: string[] = [];
  const words = wordsOf(shop, table);
  const probes = await Promise.all(
    words.map((word) => play([pay(word), approve(1)], word === 'bancontact' && !shop.methods.includes(word))),
  );
  const methods = probes.flatMap((played, index): KnownMethod[] => {
    const [word = '', attempt] = [words[index], played.attempts[0]];
    if (!attempt || !isJudged(played)) {
      leftOut.push(`${word}: ${reasonOf(played)}`);
      return [];
    }
    const { country, currency = 'EUR' } = methodIn(table, word) ?? {};
    const { asksShopper, leavesShop, isInMenu } = attempt;
    return [{ word, country: word.startsWith('ideal') ? 'NL' : country, currency, asksShopper, leavesShop, isInMenu }];
  });

  const { hasControls } = shop;
  const plain = methods.find(({ asksShopper }) => asksShopper) ?? methods[0];
  if (!plain) return { capabilities: { methods, actions: [], takesAmount: false, hasControls }, leftOut };
  const asksOurPrice = probes[words.indexOf(plain.word)]?.attempts[0]?.amount === AMOUNT;
  const inMenu = methods.find(({ isInMenu }) => isInMenu) ?? plain;
  const [takesAmount, hasMenu, ...actions] = await Promise.all([
    asksOurPrice && plain.asksShopper && acceptsHigherAmount(plain.word, play),
    play([{ do: 'visit-menu', method: inMenu.word }], true).then(isJudged),
    ...shop.actions.map(async (action) => {
      const problem = await whyActionFails(action, plain.word, play);
      if (problem) leftOut.push(`the action "${action.slice(0, MAX_ACTION_LENGTH)}": ${problem}`);
      return problem ? [] : [action];
    }),
  ]);
  const menuMethod = hasMenu ? inMenu.word : undefined;
  return { capabilities: { methods, actions: actions.flat(), menuMethod, takesAmount, hasControls }, leftOut };
}

function wordsOf({ methods }: ShopFacts, table: PaymentMethod[]): string[] {
  const usual = USUAL_WORDS.filter((word) => methods.includes(CARD_OF_WORD[word] ? 'card' : word));
  const further = table.flatMap(({ word, family }) => (family === 'redirect' && word) || []);
  return [...new Set([...usual, ...further.filter((word) => methods.includes(word))])];
}

async function acceptsHigherAmount(method: string, play: PlayProbe): Promise<boolean> {
  const played = await play([pay(method), { do: 'pay', method, amount: GROWN_AMOUNT }, approve(2)], true);
  return isJudged(played) && played.attempts[1]?.amount === GROWN_AMOUNT;
}

async function whyActionFails(action: string, method: string, play: PlayProbe): Promise<string | undefined> {
  if (!action.trim() || action.length > MAX_ACTION_LENGTH)
    return `A scenario cannot name it. Give it a name of 1 to ${MAX_ACTION_LENGTH} characters.`;
  const step: Step = { do: 'shop', action };
  const atBank = await play([pay(method), step], true);
  if (isJudged(atBank) || isJudged(await play([step, pay(method)], true))) return undefined;
  return reasonOf(atBank);
}
