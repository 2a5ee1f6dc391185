import { Document, isMap, isSeq } from 'yaml';
import { AMOUNT } from '../../fixtures/scenarios/capabilities';
import { definitionOf, type Step } from '../../fixtures/scenarios/step';
import { decimalOf } from '../../helpers/basics/money';

/** Writes a scenario file that `repro` and the suite play as the exploration did. `remarks` become comments. */
export function scenarioFile(title: string, steps: Step[], currency: string, remarks: string[]): string {
  const order = { amount: decimalOf(AMOUNT, currency), currency };
  const content = { title, order, steps: steps.map((step) => written(step, currency)) };
  const file = new Document(content, { schema: 'failsafe' });
  const list = file.get('steps');
  const values = isSeq(list) ? list.items.map((item) => isMap(item) && item.items[0]?.value) : [];
  for (const short of [file.get('order'), ...values]) if (isMap(short)) short.flow = true;
  file.commentBefore = remarks.map((remark) => ` ${remark}`).join('\n');
  return file.toString({ lineWidth: 0 });
}

function written(step: Step, currency: string): string | object {
  const { word, write } = definitionOf(step).syntax;
  const value = write(step, currency);
  return value === undefined ? word : { [word]: value };
}
