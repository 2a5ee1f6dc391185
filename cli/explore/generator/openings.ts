import { isCreditCard } from '../../../fixtures/scenarios/after-sale-realism';
import { plainMethodOf } from '../../../fixtures/scenarios/capabilities';
import type { Step } from '../../../fixtures/scenarios/step';
import { OVER_AN_HOUR_MS } from '../../../fixtures/scenarios/steps/wait';
import type { ProviderFailure } from '../../../helpers/provider/shop-calls';
import { isRealistic } from './realism';
import type { DiscoveredShop } from './situations';

const approve = (attempt: number): Step => ({ do: 'approve', attempt });
const staff = (operation: string): Step => ({ do: 'staff', operation });
const fails = (on: ProviderFailure['on'], how: ProviderFailure['how']): Step => ({ do: 'provider-fails', on, how });
const ofFirst = (kind: Extract<Step, { attempt: number }>['do']): Step => ({ do: kind, attempt: 1 });

/** Returns the forms of a scenario, the plainest first, given the step that starts an attempt. */
type Opening = (pay: Step, shop: DiscoveredShop) => Step[][];

/** Also gives a form in which staff ship first, for an account that captures a card only then. */
const afterSale =
  (...steps: Step[]): Opening =>
  (pay) => [
    [pay, approve(1), ...steps],
    [pay, approve(1), staff('ship'), ...steps],
  ];

/** What public reports describe most often comes first. The probes have played a payment, a shipment and a refund. */
const OPENINGS: Record<string, Opening> = {
  'paid twice': (pay) => [[pay, pay, approve(1), approve(2)]],
  'the return races the notification': (pay) => [[pay, approve(1), ofFirst('notify-with-return')]],
  'paid after staff have canceled': (pay) => [[pay, staff('cancel'), approve(1)]],
  "paid after the shop's job has canceled": (pay) => [[pay, { do: 'wait', ms: OVER_AN_HOUR_MS }, approve(1)]],
  'a notification after a refund': afterSale(staff('refund'), ofFirst('notify')),

  'a forged return': (pay) => [[pay, ofFirst('forge-return')]],
  'a failed payment': (pay) => [[pay, ofFirst('decline')]],
  'paid after a failed payment': (pay) => [[pay, ofFirst('decline'), pay, approve(2)]],
  'canceled after paying': afterSale(staff('cancel')),
  // Another method is captured whatever the shop does.
  'a card that the shop has to capture': (pay, { capturesByHand }) =>
    capturesByHand && 'method' in pay && isCreditCard(pay.method) ? [[pay, approve(1), staff('ship')]] : [],
  'safe only later': (pay, { paidWhen = 'safe' }) => (paidWhen === 'safe' ? [[pay, approve(1), ofFirst('safe')]] : []),
  'a chargeback': afterSale(ofFirst('chargeback')),
  'a capture that fails': afterSale(ofFirst('capture-fails')),
  'a refund that fails': afterSale(staff('refund'), ofFirst('refund-fails')),

  // A shopper who came back first would leave the notifications nothing to do.
  'two notifications at once': (pay) => [[pay, approve(1), ofFirst('notify-twice'), ofFirst('close')]],
  'a notification during an operation': (pay, { operations }) =>
    operations.map((operation) => [pay, approve(1), { do: 'notify-with-staff', operation }]),
  // The provider refuses a second full refund, so only a part can be sent twice.
  'the answer to a refund is lost': (pay, shop) =>
    afterSale(fails('refund', 'lost-answer'), { do: 'staff', operation: 'refund', amount: shop.partRefund })(pay, shop),
  'a refund meets an error': afterSale(fails('refund', 'error'), staff('refund')),
  'the answer to a new order is lost': (pay) => [[fails('create-order', 'lost-answer'), pay, approve(1)]],
  // A shopper who comes back would make the shop read the order again.
  'a notification comes during an outage': (pay) => [[pay, fails('read-order', 'error'), approve(1), ofFirst('close')]],
  'an old return URL': (pay) => [[pay, approve(1), { do: 'new-purchase' }, pay, ofFirst('reopen-return')]],
  'two shoppers': (pay) => [[pay, approve(1), { do: 'new-purchase', isOtherShopper: true }, pay, approve(2)]],
};

/** Lists the fixed scenarios that an exploration starts with. Each has the first method and form that this shop allows. */
export function openingsFor(shop: DiscoveredShop): Step[][] {
  const methods = [plainMethodOf(shop.methods) ?? [], ...shop.methods].flat();
  return Object.values(OPENINGS).flatMap((formsOf) => {
    const forms = methods.flatMap(({ word }) => formsOf({ do: 'pay', method: word }, shop));
    return forms.filter((steps) => isRealistic(steps, shop)).slice(0, 1);
  });
}
