import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Document, isMap, isSeq } from 'yaml';
import { AMOUNT } from '../../fixtures/scenarios/capabilities';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { definitionOf, type Step } from '../../fixtures/scenarios/step';
import { InputError } from '../../helpers/basics/errors';
import { decimalOf } from '../../helpers/basics/money';
import { METHODS } from '../../helpers/settings/methods';
import { baseName, titleOf } from './words';

/** The comment that releases without checksums put above a scenario. */
const RELEASED_REMARK =
  /^# (Found by explore with seed \d+\. (It happened in each of \d+ replays?|It does not always repeat: \d+ of \d+ replays \(\d+%\)|Not played again, as the exploration was stopped)\.|explore could not play this with seed \d+\.)$/m;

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

/** Checks a scenario file that has no checksum, by writing it again from its steps. Its name vouches for those. */
export function isAsGenerated(file: string): boolean {
  const text = readFileSync(file, 'utf8');
  const remark = RELEASED_REMARK.exec(text)?.[1];
  try {
    const { title, order, steps } = readScenario(file, {});
    if (!remark || !steps) return false;
    const [heading = ''] = title.split(': ');
    const again = scenarioFile(titleOf(heading, steps, METHODS), steps, order.currency, [remark]);
    return text === again && path.basename(file).startsWith(baseName(heading, steps));
  } catch (error) {
    // An exploration writes only valid scenarios.
    if (error instanceof InputError) return false;
    throw error;
  }
}

function written(step: Step, currency: string): string | object {
  const { word, write } = definitionOf(step).syntax;
  const value = write(step, currency);
  return value === undefined ? word : { [word]: value };
}
