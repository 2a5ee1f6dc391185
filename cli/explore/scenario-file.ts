import { Document, isMap, isSeq, Scalar } from 'yaml';
import { AMOUNT } from '../../fixtures/scenarios/capabilities';
import type { Step } from '../../fixtures/scenarios/step';
import { decimalOf } from '../../helpers/basics/money';

/** A scenario file that `repro` and the suite play as the exploration did. `remarks` become comments. */
export function scenarioFile(title: string, steps: Step[], currency: string, remarks: string[]): string {
  const amountOf = (amount: number): string => decimalOf(amount, currency);
  const order = { amount: amountOf(AMOUNT), currency };
  const file = new Document(
    { title, order, steps: steps.map((step) => written(step, amountOf)) },
    { schema: 'failsafe' },
  );
  const list = file.get('steps');
  const ways = isSeq(list) ? list.items.map((item) => isMap(item) && item.get('pay')) : [];
  for (const short of [file.get('order'), ...ways]) if (isMap(short)) short.flow = true;
  file.commentBefore = remarks.map((remark) => ` ${remark}`).join('\n');
  return file.toString({ lineWidth: 0 });
}

function written(step: Step, amountOf: (amount: number) => string): string | object {
  if ('attempt' in step) return { [step.do]: String(step.attempt) };
  if (step.do === 'pay')
    return { pay: step.amount ? { method: step.method, amount: amountOf(step.amount) } : step.method };
  if (step.do === 'visit-menu') return { 'leave-menu': step.method };
  if (step.do === 'shop') return { shop: Object.assign(new Scalar(step.action), { type: Scalar.QUOTE_DOUBLE }) };
  return step.do === 'wait' ? { wait: `${step.ms / 60_000}m` } : step.do;
}
