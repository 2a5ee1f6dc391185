import { AMOUNT, GROWN_AMOUNT, type KnownMethod } from '../../fixtures/scenarios/capabilities';
import type { Step } from '../../fixtures/scenarios/step';
import { CARD_OF_WORD, isPaidLater, methodIn, type PaymentMethod } from '../../helpers/settings/methods';
import {
  type DiscoveredShop,
  type Situation,
  type SituationGroup,
  secondCheckouts,
  usesOfAction,
} from './generator/situations';
import { isJudged, type PlayResult, reasonOf, type ShopFacts } from './messages';

/** The simplest first: shrinking picks the first of these methods that still shows a finding. */
const USUAL_WORDS = ['ideal', 'kbc', 'cbc', 'card-3ds1', 'card-3ds2', 'ideal-token', 'card-frictionless', 'bancontact'];
const MAX_ACTION_LENGTH = 100;

/** Plays a probe. An optional one tries what a sound shop need not have, so it may be unplayable. */
export type PlayProbe = (steps: Step[], isOptional?: boolean) => Promise<PlayResult>;

export interface Discovery {
  capabilities: DiscoveredShop;
  /** What the scenarios will not use, each with the reason. */
  leftOut: string[];
  /** Whether any of that was left out because it failed, and not because the shop or account evidently lacks it. */
  hasGaps: boolean;
}

/** Something that the scenarios will not use. */
interface Omission {
  name: string;
  reason: string;
  isGap: boolean;
  situation?: Situation;
}

const omission = (name: string, played: PlayResult): Omission => ({
  name,
  reason: reasonOf(played),
  isGap: played.status === 'unplayed',
});

const pay = (method: string): Step => ({ do: 'pay', method });
const approve = (attempt: number): Step => ({ do: 'approve', attempt });

/** Plays a few simple scenarios, the probes, to learn where each method leads and when each action works. */
export async function discoverShop(shop: ShopFacts, table: PaymentMethod[], play: PlayProbe): Promise<Discovery> {
  const omissions: Omission[] = shop.methods
    .filter(isPaidLater)
    .map((name) => ({ name, reason: 'Its money arrives later. Write a scenario with money-arrives.', isGap: false }));
  const discovered = (capabilities: DiscoveredShop): Discovery => ({
    capabilities,
    leftOut: omissions.map(({ name, reason }) => `${name}: ${reason}`),
    hasGaps: omissions.some(({ isGap }) => isGap),
  });
  const words = wordsOf(shop, table);
  // An adapter that lists `card` does not say whether the shop takes Bancontact.
  const isGuessed = (word: string): boolean => word === 'bancontact' && !shop.methods.includes(word);
  const probes = await Promise.all(words.map((word) => play([pay(word), approve(1)], isGuessed(word))));
  const methods = probes.flatMap((played, index): KnownMethod[] => {
    const [word = '', attempt] = [words[index], played.attempts[0]];
    if (!attempt || !isJudged(played)) {
      omissions.push({ ...omission(word, played), ...(isGuessed(word) && { isGap: false }) });
      return [];
    }
    const { country, currency = 'EUR' } = methodIn(table, word) ?? {};
    const { asksShopper, leavesShop, isInMenu } = attempt;
    return [{ word, country: word.startsWith('ideal') ? 'NL' : country, currency, asksShopper, leavesShop, isInMenu }];
  });

  const { hasControls } = shop;
  const plain = methods.find(({ asksShopper }) => asksShopper) ?? methods[0];
  if (!plain) return discovered({ methods, actions: [], takesAmount: false, hasControls });
  const asksOurPrice = probes[words.indexOf(plain.word)]?.attempts[0]?.amount === AMOUNT;
  const inMenu = methods.find(({ isInMenu }) => isInMenu) ?? plain;
  const first = pay(plain.word);
  const [grown, menu, ofCheckouts, ...ofActions] = await Promise.all([
    asksOurPrice &&
      plain.asksShopper &&
      play([first, { do: 'pay', method: plain.word, amount: GROWN_AMOUNT }, approve(2)], true),
    play([{ do: 'visit-menu', method: inMenu.word }], true),
    // A second checkout is where shoppers get charged twice, so it has to end in a checkout or in a refusal.
    failuresIn(secondCheckouts(first), play, false),
    ...shop.actions.map((action) => failuresOfAction(action, first, play)),
  ]);
  if (grown && grown.status === 'unplayed') omissions.push(omission('a further attempt for a higher amount', grown));
  if (menu.status === 'unplayed') omissions.push(omission('leaving the menu', menu));
  omissions.push(...ofCheckouts, ...ofActions.flat());
  return discovered({
    methods,
    actions: shop.actions.filter((_, index) => ofActions[index]?.every(({ situation }) => situation)),
    avoided: omissions.flatMap(({ situation }) => situation ?? []),
    menuMethod: isJudged(menu) ? inMenu.word : undefined,
    takesAmount: grown && isJudged(grown) && grown.attempts[1]?.amount === GROWN_AMOUNT,
    hasControls,
  });
}

function wordsOf({ methods }: ShopFacts, table: PaymentMethod[]): string[] {
  const usual = USUAL_WORDS.filter((word) => methods.includes(CARD_OF_WORD[word] ? 'card' : word));
  const further = table.flatMap(({ word, family }) => (family === 'redirect' && word) || []);
  return [...new Set([...usual, ...further.filter((word) => methods.includes(word))])];
}

/** Returns the situations of a group that cannot be played on this shop. */
async function failuresIn(
  { probe, situations }: SituationGroup,
  play: PlayProbe,
  isOptional: boolean,
): Promise<Omission[]> {
  const together = await play(probe, true);
  if (isJudged(together) && together.isComplete) return [];
  const failures = situations.map(async (situation) => {
    const played = await play(situation.probe, isOptional);
    return isJudged(played) ? [] : [{ ...omission(situation.name, played), situation }];
  });
  return (await Promise.all(failures)).flat();
}

/** Returns the situations in which an action fails, or one omission without a situation if it fails in all. */
async function failuresOfAction(action: string, first: Step, play: PlayProbe): Promise<Omission[]> {
  const name = `the action "${action.slice(0, MAX_ACTION_LENGTH)}"`;
  const unnameable = `A scenario cannot name it. Give it a name of 1 to ${MAX_ACTION_LENGTH} characters.`;
  if (!action.trim() || action.length > MAX_ACTION_LENGTH) return [{ name, reason: unnameable, isGap: true }];
  const group = usesOfAction(action, first);
  const failures = await failuresIn(group, play, true);
  const [likeliest] = failures;
  if (!likeliest?.situation || failures.length < group.situations.length) return failures;
  // The adapter promises this action, so one that never works counts as a scenario that could not be played.
  const played = await play(likeliest.situation.probe);
  return isJudged(played) ? failures.slice(1) : [omission(name, played)];
}
