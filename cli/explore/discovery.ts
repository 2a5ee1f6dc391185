import { AMOUNT, GROWN_AMOUNT, type KnownMethod, plainMethodOf } from '../../fixtures/scenarios/capabilities';
import type { Step } from '../../fixtures/scenarios/step';
import { CARD_OF_WORD, isPaidLater, methodIn, type PaymentMethod } from '../../helpers/settings/methods';
import {
  type DiscoveredShop,
  paidWith,
  type Situation,
  type SituationGroup,
  secondCheckouts,
  usesOfAction,
  usesOfOperation,
} from './generator/situations';
import { isJudged, type PlayResult, reasonOf, type ShopFacts } from './messages';

/** The simplest first: shrinking picks the first of these methods that still shows a finding. */
const USUAL_WORDS = ['ideal', 'kbc', 'cbc', 'card-3ds1', 'card-3ds2', 'ideal-token', 'card-frictionless', 'bancontact'];
const MAX_NAME_LENGTH = 100;
/** In minor units. A shop whose price is under three times this gets a smaller one. */
const PART_REFUND = 500;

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

/** Returns the capabilities of a shop on which no step is known to work. */
export const withoutSteps = (shop: ShopFacts): DiscoveredShop => ({
  ...shop,
  methods: [],
  actions: [],
  operations: [],
  takesAmount: false,
  partRefund: PART_REFUND,
});

/** Plays a few simple scenarios, the probes, to learn where each method leads, and which actions and operations work. */
export async function discoverShop(shop: ShopFacts, table: PaymentMethod[], play: PlayProbe): Promise<Discovery> {
  const omissions: Omission[] = [];
  const discovered = (capabilities: DiscoveredShop): Discovery => ({
    capabilities,
    leftOut: omissions.map(({ name, reason }) => `${name}: ${reason}`),
    hasGaps: omissions.some(({ isGap }) => isGap),
  });
  const words = wordsOf(shop, table);
  // An adapter that lists `card` does not say whether the shop takes Bancontact.
  const isGuessed = (word: string): boolean => word === 'bancontact' && !shop.methods.includes(word);
  const probes = await Promise.all(words.map((word) => play(paidWith(word), isGuessed(word))));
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

  const plain = plainMethodOf(methods);
  if (!plain) return discovered(withoutSteps(shop));
  const price = probes[words.indexOf(plain.word)]?.attempts[0]?.amount ?? AMOUNT;
  const partRefund = Math.max(1, Math.min(PART_REFUND, Math.floor(price / 3)));
  const inMenu = methods.find(({ isInMenu }) => isInMenu) ?? plain;
  const first = pay(plain.word);
  const [grown, menu, ofCheckouts, ofActions, ofOperations] = await Promise.all([
    price === AMOUNT &&
      plain.asksShopper &&
      play([first, { do: 'pay', method: plain.word, amount: GROWN_AMOUNT }, approve(2)], true),
    play([{ do: 'visit-menu', method: inMenu.word }], true),
    // A second checkout is where shoppers get charged twice, so it has to end in a checkout or in a refusal.
    failuresIn(secondCheckouts(first), play, false),
    Promise.all(shop.actions.map((name) => failuresOfMember('action', name, usesOfAction(name, first), play))),
    Promise.all(
      shop.operations.map((name) =>
        failuresOfMember('operation', name, usesOfOperation(name, plain.word, { ...shop, partRefund }), play),
      ),
    ),
  ]);
  if (grown && grown.status === 'unplayed') omissions.push(omission('a further attempt for a higher amount', grown));
  if (menu.status === 'unplayed') omissions.push(omission('leaving the menu', menu));
  omissions.push(...ofCheckouts, ...ofActions.flat(), ...ofOperations.flat());
  const working = (names: string[], failures: Omission[][]): string[] =>
    names.filter((_, index) => failures[index]?.every(({ situation }) => situation));
  return discovered({
    ...shop,
    methods,
    actions: working(shop.actions, ofActions),
    operations: working(shop.operations, ofOperations),
    partRefund,
    avoided: omissions.flatMap(({ situation }) => situation ?? []),
    menuMethod: isJudged(menu) ? inMenu.word : undefined,
    takesAmount: grown && isJudged(grown) && grown.attempts[1]?.amount === GROWN_AMOUNT,
  });
}

function wordsOf({ methods }: ShopFacts, table: PaymentMethod[]): string[] {
  const usual = USUAL_WORDS.filter((word) => methods.includes(CARD_OF_WORD[word] ? 'card' : word));
  const further = table.flatMap(({ word, family }) => (family === 'redirect' && word) || []);
  return [...new Set([...usual, ...further.filter((word) => methods.includes(word)), ...methods.filter(isPaidLater)])];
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

/** Returns the situations in which an action or operation fails, or one omission without a situation if it fails in all. */
async function failuresOfMember(
  kind: 'action' | 'operation',
  member: string,
  group: SituationGroup,
  play: PlayProbe,
): Promise<Omission[]> {
  const name = `the ${kind} "${member.slice(0, MAX_NAME_LENGTH)}"`;
  const unnameable = `A scenario file cannot refer to it by this name. Give it a name of 1 to ${MAX_NAME_LENGTH} characters.`;
  if (!member.trim() || member.length > MAX_NAME_LENGTH) return [{ name, reason: unnameable, isGap: true }];
  const failures = await failuresIn(group, play, true);
  const [likeliest] = failures;
  if (!likeliest?.situation || failures.length < group.situations.length) return failures;
  // The adapter promises it, so one that never works counts as a scenario that could not be played.
  const played = await play(likeliest.situation.probe);
  return isJudged(played) ? failures.slice(1) : [omission(name, played)];
}
