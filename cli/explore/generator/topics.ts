import { definitionOf, type Step } from '../../../fixtures/scenarios/step';
import type { Topic } from '../../../fixtures/scenarios/step-definition';
import { isPaidLater } from '../../../helpers/settings/methods';

/**
 * The order in which the topics take turns. A later step, such as a refund, may hide what went wrong in the checkout, so
 * most scenarios are about nothing else.
 */
export const TURNS: Topic[] = (
  ['after sale', 'outage or wait', 'after sale', 'further purchase', 'outage or wait'] as const
).flatMap((topic) => ['checkout', 'checkout', topic]);

/** Of a scenario's topics, the first of these counts. */
const PRECEDENCE: Topic[] = ['outage or wait', 'further purchase', 'after sale'];

export const topicOfKind = (kind: Step['do']): Topic => definitionOf({ do: kind }).explore?.topic ?? 'checkout';

export function topicOf(steps: Step[]): Topic {
  const topics = steps.map((step) =>
    step.do === 'pay' && isPaidLater(step.method) ? 'after sale' : topicOfKind(step.do),
  );
  return PRECEDENCE.find((topic) => topics.includes(topic)) ?? 'checkout';
}
