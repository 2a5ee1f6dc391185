import { existsSync } from 'node:fs';
import path from 'node:path';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { stepsOf } from '../../fixtures/scenarios/file/schema';
import { firstNeedingStandin } from '../../fixtures/scenarios/plan';
import { aboutStep } from '../../fixtures/scenarios/step';
import { InputError } from '../../helpers/basics/errors';
import { commandLine, OUTPUT } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import { methodsOf } from '../../helpers/provider/account-methods';
import { standinOf } from '../../helpers/provider/preflight';
import { printable } from '../../helpers/reporting/console-text';
import { lockOutputs } from '../../helpers/reporting/outputs/lock';
import type { PaymentMethod } from '../../helpers/settings/methods';
import { settings } from '../../helpers/settings/settings';
import { wholeNumberFlag } from '../flags';
import { NO_RECORD, runPlaywright } from '../playwright';
import { draftFromOrder } from './from-order';
import { reproText, storeEvidence } from './report';
import { verdictOf } from './verdict';

const NEEDS_CONTROLS =
  'this needs the stand-in, as it delays, repeats, fails or expires something at the provider. Set CHECKOUT_TARGET=standin.';
const NEEDS_DISPLAY = '--headed needs a display, and this machine has none. Leave it out, and open the trace instead.';

interface Flags {
  config?: string;
  headed?: boolean;
  repeat?: string;
  fromOrder?: string;
}

export default async function repro([file]: string[], { config, headed, repeat, fromOrder }: Flags): Promise<number> {
  if (fromOrder !== undefined) return draft(fromOrder, file);
  if (!file) throw new InputError(`Give a scenario file, as in: ${commandLine('repro')} ticket.yaml`);
  const times = wholeNumberFlag('--repeat', repeat, 1, 100) ?? 1;
  const { sandbox } = settings();
  const scenario = readScenario(file, sandbox.cards, methodsOf(sandbox));
  const controlled = firstNeedingStandin(stepsOf(scenario));
  if (controlled && (await lacksControls())) throw new InputError(aboutStep(controlled, NEEDS_CONTROLS));
  if (headed && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new InputError(NEEDS_DISPLAY);

  lockOutputs('repro');
  console.log(printable(`Playing: ${scenario.title}`));
  const args = [`--repeat-each=${times}`, '--retries=0', ...(headed ? ['--headed', '--workers=1'] : [])];
  if (config !== undefined) args.push(`--config=${config}`);
  const output = path.resolve(OUTPUT.repro);
  const { record, exitCode, wasCutShort } = await runPlaywright(args, { mode: 'scenario', file, output });
  if (!record && exitCode === 0) console.error(NO_RECORD);
  if (!record) return wasCutShort ? 3 : 2;
  const verdict = verdictOf(record);
  console.log(printable(reproText(record, verdict, await storeEvidence(record, verdict))));
  return verdict.exitCode;
}

async function lacksControls(): Promise<boolean> {
  const standin = await standinOf(settings());
  return standin !== 'unreachable' && !standin?.hasControls;
}

function draft(orderFile: string, file: string | undefined): number {
  const scenario = draftFromOrder(orderFile, methodsIfSet());
  if (file === undefined) process.stdout.write(scenario);
  else {
    if (existsSync(file)) throw new InputError(`${file} exists, and is not overwritten. Give another name.`);
    writeAtomically(file, scenario);
    console.log(`Wrote ${file}. Play it with: ${commandLine('repro')} ${file}`);
  }
  return 0;
}

/** Returns the account's methods, or undefined if the settings are wrong. A draft sends no request, so it can go on. */
function methodsIfSet(): PaymentMethod[] | undefined {
  try {
    return methodsOf(settings().sandbox);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
