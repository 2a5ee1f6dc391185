import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type FailureClass, InputError } from '../helpers/errors';
import { lockOutputs } from '../helpers/outputs/lock';
import { commandLine } from '../helpers/paths';
import { methodsOf } from '../helpers/provider/account-methods';
import type { PaymentMethod } from '../helpers/provider/methods';
import { standinOf } from '../helpers/provider/preflight';
import { indented, printable } from '../helpers/reporting/console-text';
import { isBehaviour } from '../helpers/reporting/failure-class';
import type { RunRecord } from '../helpers/reporting/run-record';
import { targetName } from '../helpers/reporting/subject';
import { storyOf } from '../helpers/reporting/timeline';
import { draftFromOrder } from '../helpers/scenarios/from-order';
import { firstNeedingStandin } from '../helpers/scenarios/plan';
import { readScenario } from '../helpers/scenarios/read-scenario';
import { stepsOf } from '../helpers/scenarios/schema';
import { aboutStep } from '../helpers/scenarios/steps';
import { settings } from '../helpers/settings/settings';
import { wholeNumberFlag } from './flags';
import { runPlaywright } from './playwright';

const NEEDS_CONTROLS =
  "this holds back, repeats or expires something at the provider, which only the stand-in's controls can. Set CHECKOUT_TARGET=standin.";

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
  if (headed && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new InputError(
      '--headed needs a display, and this machine has none. Leave it out, and open the trace instead.',
    );
  }

  lockOutputs('repro');
  console.log(printable(`Playing: ${scenario.title}`));
  const args = [`--repeat-each=${times}`, '--retries=0', ...(headed ? ['--headed', '--workers=1'] : [])];
  if (config !== undefined) args.push(`--config=${config}`);
  const { record, wasCutShort } = await runPlaywright(args, { repro: file, quiet: true });
  if (!record) return wasCutShort ? 3 : 2;
  const { text, exitCode } = resultOf(record);
  console.log(printable(text));
  return exitCode;
}

async function lacksControls(): Promise<boolean> {
  const standin = await standinOf(settings());
  return standin !== 'unreachable' && !standin?.hasControls;
}

function resultOf(record: RunRecord): { text: string; exitCode: number } {
  const { flows, errors } = record;
  // A failure on the way to the Pay button may as well be the adapter's.
  const broken = flows.filter(({ failureClass, hasReachedPayment }) => isBehaviour(failureClass) && hasReachedPayment);
  const shown = broken[0] ?? flows.find(({ status }) => status !== 'passed') ?? flows[0];
  const problem = errors[0] ?? shown;
  const [verdict, exitCode] = verdictOf(record, broken.length, problem?.failureClass);
  const parts = [
    shown?.timeline && storyOf(shown.timeline),
    problem?.detail && indented(`${problem.failureClass ? `[${problem.failureClass}] ` : ''}${problem.detail}`, 2),
    shown?.artifacts &&
      `Screenshots: ${shown.artifacts}\nTrace: npx playwright show-trace ${path.join(shown.artifacts, 'trace.zip')}`,
    `Shop: ${record.shop}\nResult: ${verdict}`,
  ];
  return { text: `\n${parts.filter(Boolean).join('\n\n')}`, exitCode };
}

function verdictOf(record: RunRecord, broken: number, failureClass?: FailureClass): [string, number] {
  const { flows, errors, wasInterrupted } = record;
  const where = `on ${targetName(record)}${flows.length > 1 ? `, ${broken} of ${flows.length} times` : ''}`;
  if (broken > 0) return [`reproduced ${where}`, 1];
  const hasHeld = flows.length > 0 && flows.every(({ status }) => status === 'passed');
  if (hasHeld && errors.length === 0 && !wasInterrupted) return [`not reproduced ${where}`, 0];
  if (isBehaviour(failureClass))
    return ["inconclusive: it did not get as far as a payment. Check the shop's adapter, and the screenshots", 3];
  return ['inconclusive: the scenario could not be played to its end', failureClass === 'set-up' ? 2 : 3];
}

function draft(orderFile: string, file: string | undefined): number {
  const scenario = draftFromOrder(orderFile, methodsIfSet());
  if (file === undefined) process.stdout.write(scenario);
  else {
    if (existsSync(file)) throw new InputError(`${file} exists, and is not overwritten. Give another name.`);
    writeFileSync(file, scenario);
    console.log(`Wrote ${file}. Play it with: ${commandLine('repro')} ${file}`);
  }
  return 0;
}

/** A draft sends no request, so settings that are not finished do not stop it. */
function methodsIfSet(): PaymentMethod[] | undefined {
  try {
    return methodsOf(settings().sandbox);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
