import { FlowError } from '../../../helpers/basics/errors';
import { ProviderError } from '../../../helpers/provider/connection';
import { drift } from '../../../helpers/provider/responses';
import { newReference } from '../../../helpers/provider/sample-data';
import { isUnanswered } from '../../../helpers/provider/transport';
import type { Card } from '../../../helpers/settings/cards';
import { miss } from '../finding';
import type { Probe, Started } from '../probe';
import { asking } from '../questions';
import { runWithRemedies } from '../remedies';

/** The provider's documentation names this block, but does not say where in the request it goes. */
const BLOCK = 'three_ri_authentication';
const PLACES = [BLOCK, ...['card_details', 'recurring_details', 'recurring'].map((outer) => `${outer}.${BLOCK}`)];
const QUESTION =
  'What is the body of a recurring payment (requests.recurring), and where does 3RI go in it (wire.threeRiBlock)?';
const DECOUPLED = { authentication: 'REQUIRED', timeout: { unit: 'MINUTES', duration: 10 } } as const;

export async function checkSubscriptions(probe: Probe, card: Card): Promise<void> {
  const subscription = newReference('subscription');
  await probe.provider.createSubscription(subscription);
  const { addressKey } = await probe.customerFor(card.brand);
  const first = await probe.orderFor(card.brand, { subscription, billing_address_key: addressKey });
  await probe.collect(card, first);
  const { orders } = await probe.provider.readSubscription(subscription);
  if (!orders.some((order) => order.order_key === first.key))
    throw drift('Read the subscription', 'it does not list its order in "orders".');

  const charge = async (each: Probe, threeRi?: typeof DECOUPLED): Promise<Started> => {
    const order = await each.orderFor(card.brand, { subscription });
    return each.track(order, () =>
      asking(QUESTION, each.provider.startRecurringPayment(subscription, order.key, threeRi)),
    );
  };
  await runWithRemedies(probe, 'recurring', async (each) => each.answerAndSettle((await charge(each)).payment));

  const guess = probe.settings.sandbox.wire.threeRiBlock;
  const places = new Set([guess, ...PLACES]);
  let failure: unknown;
  for (const threeRiBlock of places) {
    const each = probe.withOverrides({ wire: { threeRiBlock } });
    try {
      const { payment } = await charge(each, DECOUPLED);
      payment.bankStep = { kind: '3ds2' };
      // A payment is also authorized if the block is ignored, so only a decline proves that it was read.
      await asking(QUESTION, each.answerAndSettle(payment, 'decline'));
      if (threeRiBlock !== guess) probe.doctor.report(miss(`3RI goes in ${threeRiBlock}.`, { wire: { threeRiBlock } }));
      return;
    } catch (error) {
      if (!(error instanceof FlowError) || isUnanswered(error)) throw error;
      failure ??= error;
      const refusal = error instanceof ProviderError ? error.messages.join('; ') : '';
      for (const [named] of refusal.matchAll(/\b[\w.]{0,40}three_?ri\w{0,30}/gi))
        if (places.size < 8) places.add(named);
    }
  }
  throw failure;
}
