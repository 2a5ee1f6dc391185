import { isCreditCard } from '../../../fixtures/scenarios/after-sale-realism';
import type { ShopCapabilities } from '../../../fixtures/scenarios/capabilities';
import { causes, type Step } from '../../../fixtures/scenarios/step';
import type { StaffAct } from '../../../helpers/purchase/events';
import { isPaidLater } from '../../../helpers/settings/methods';

/** Something that a sound shop need not allow. Where its probe fails, each further scenario would only wait in vain. */
export interface Situation {
  name: string;
  /** The shortest scenario that has it. */
  probe: Step[];
  /** Checks whether a step is this situation, given the steps before it. */
  matches(step: Step, before: Step[]): boolean;
}

/** Situations that one probe tries together. Only if that fails does each get its own. */
export interface SituationGroup {
  probe: Step[];
  situations: Situation[];
}

export interface DiscoveredShop extends ShopCapabilities {
  /** The situations whose probe failed. No generated scenario has one. */
  avoided?: Situation[];
}

type OperationFacts = Pick<ShopCapabilities, 'capturesByHand' | 'partRefund'>;

const approve = (attempt: number): Step => ({ do: 'approve', attempt });
const REVISIT: Step = { do: 'revisit' };

/** Returns the shortest scenario in which the money of this method arrives. */
export const paidWith = (method: string): Step[] => [
  { do: 'pay', method },
  isPaidLater(method) ? { do: 'money-arrives', attempt: 1 } : approve(1),
];

const isCheckout = (step: Step): boolean => causes(step, 'checkout-opened');
const opensCheckout = (step: Step): boolean => causes(step, 'checkout-opened', 'revisited');
const isPaid = (steps: Step[]): boolean =>
  steps.some((step) => step.do === 'approve' || (step.do === 'pay' && isPaidLater(step.method)));
const isOpen = (steps: Step[]): boolean => steps.some(isCheckout) && !isPaid(steps);

export function secondCheckouts(pay: Step): SituationGroup {
  return {
    probe: [pay, REVISIT, approve(1), REVISIT, pay],
    situations: [
      {
        name: 'opening the checkout again during a payment',
        probe: [pay, REVISIT],
        matches: (step, before) => step.do === 'revisit' && !isPaid(before),
      },
      {
        name: 'opening the checkout again after paying',
        probe: [pay, approve(1), REVISIT],
        matches: (step, before) => step.do === 'revisit' && isPaid(before),
      },
      {
        name: 'a further attempt after paying',
        probe: [pay, approve(1), pay],
        matches: (step, before) => isCheckout(step) && isPaid(before),
      },
    ],
  };
}

/** The first situation is the one in which an action is likeliest to work. */
export function usesOfAction(action: string, pay: Step): SituationGroup {
  const act: Step = { do: 'shop', action };
  const isAct = (step: Step): boolean => step.do === 'shop' && step.action === action;
  const situation = (when: string, probe: Step[], matches: Situation['matches']): Situation => ({
    name: `the action "${action}" ${when}`,
    probe,
    matches,
  });
  return {
    probe: [act, pay, act, pay, approve(2), act],
    situations: [
      situation('during a payment', [pay, act], (step, before) => isAct(step) && isOpen(before)),
      situation('before the checkout', [act, pay], (step, before) => isAct(step) && !before.some(isCheckout)),
      situation('after paying', [pay, approve(1), act], (step, before) => isAct(step) && isPaid(before)),
      situation('a second time', [pay, act, act], (step, before) => isAct(step) && before.some(isAct)),
      situation(
        'between two checkouts',
        [pay, act, pay],
        (step, before) => opensCheckout(step) && before.some((each, at) => isAct(each) && isOpen(before.slice(0, at))),
      ),
    ],
  };
}

/** The first situation is the operation's plainest use. */
export function usesOfOperation(operation: string, method: string, shop: OperationFacts): SituationGroup {
  const pay: Step = { do: 'pay', method };
  // The provider refunds only what is captured.
  const mustShip = operation === 'refund' && shop.capturesByHand && isCreditCard(method);
  const paid: Step[] = [...paidWith(method), ...(mustShip ? [{ do: 'staff', operation: 'ship' } as const] : [])];
  const act: Step = { do: 'staff', operation };
  const isAct = (step: Step): step is Step & StaffAct => 'operation' in step && step.operation === operation;
  const plain: Situation = {
    name: `the operation "${operation}"`,
    probe: operation === 'cancel' ? [pay, act] : [...paid, act],
    matches: (step) => isAct(step) && !step.amount,
  };
  if (operation === 'cancel') {
    const checkout: Situation = {
      name: 'a further checkout after staff have canceled',
      probe: [pay, act, pay],
      matches: (step, before) => opensCheckout(step) && before.some(isAct),
    };
    return { probe: checkout.probe, situations: [plain, checkout] };
  }
  if (operation !== 'refund') return { probe: plain.probe, situations: [plain] };
  const part: Situation = {
    name: 'a part refund',
    probe: [...paid, { ...act, amount: shop.partRefund }],
    matches: (step) => isAct(step) && Boolean(step.amount),
  };
  return { probe: [...part.probe, act], situations: [plain, part] };
}

const ofLastPurchase = (steps: Step[]): Step[] =>
  steps.slice(steps.findLastIndex((step) => step.do === 'new-purchase') + 1);

export const hasSituation = (steps: Step[], { matches }: Situation): boolean =>
  steps.some((step, index) => matches(step, ofLastPurchase(steps.slice(0, index))));
