import { FlowError } from '../../helpers/basics/errors';
import { ProviderError } from '../../helpers/provider/connection';
import { OPERATIONS } from '../../helpers/provider/operations';
import { isUnanswered } from '../../helpers/provider/transport';
import { type Finding, miss } from './finding';
import { valueAt } from './patch';
import type { Probe } from './probe';
import { namedFields } from './request-fields';

const MAX_IN_A_ROW = 4;
const { waitFor, generatePaRes, completeAuthentication, answerKbc } = OPERATIONS;
const SIMULATOR_CALLS: (string | undefined)[] = [waitFor, generatePaRes, completeAuthentication, answerKbc];
const FORCE_FLAGS = ['force_authentication', 'forceAuthentication'];

type Experiment<T> = (probe: Probe) => Promise<T>;

/** Lists the changes to the sandbox file that might fix a failure, each as the finding to report if it does. */
function remediesFor(error: FlowError, probe: Probe, subject: string): Finding[] {
  const { wire } = probe.settings.sandbox;
  const { operation, code } = error;
  const { status = 0, messages = [] } = error instanceof ProviderError ? error : {};
  const remedies: Finding[] = [];
  if (SIMULATOR_CALLS.includes(operation) && [401, 403].includes(status) && !wire.simulatorCredentials)
    remedies.push(miss('The automation endpoints need credentials.', { wire: { simulatorCredentials: true } }));
  if ((operation === completeAuthentication || code === 'wrong-final-state') && !wire.authenticateBeforeCompletion) {
    const fix = { wire: { authenticateBeforeCompletion: true } };
    remedies.push(miss('3DS v2 is completed only after an authenticate call.', fix));
  }
  if (operation === OPERATIONS.authenticate) {
    for (const flag of FORCE_FLAGS.filter((each) => each !== String(wire.forceFlags)))
      remedies.push(miss(`The authenticate call takes only ${flag}.`, { wire: { forceFlags: flag } }));
  }
  if (operation === OPERATIONS.startPayment && [400, 422].includes(status))
    remedies.push(...(subject === 'card' ? otherYearFormat(probe) : namedFields(messages, probe, subject)));
  return remedies;
}

function otherYearFormat({ settings, overrides }: Probe): Finding[] {
  if (valueAt(overrides, ['wire', 'expiryYearDigits'])) return [];
  const expiryYearDigits = settings.sandbox.wire.expiryYearDigits === '2' ? 4 : 2;
  return [miss(`A card's expiry year needs ${expiryYearDigits} digits.`, { wire: { expiryYearDigits } })];
}

/**
 * Runs an experiment, and retries it with each remedy for its failure. Returns the remedies that it needed, without
 * reporting them, or throws the failure that came furthest. `subject` is a key under `requests`, or `card`.
 */
export async function tryWithRemedies<T>(
  probe: Probe,
  subject: string,
  experiment: Experiment<T>,
  seen: string[] = [],
): Promise<{ value: T; remedies: Finding[] }> {
  try {
    return { value: await experiment(probe), remedies: [] };
  } catch (error) {
    if (!(error instanceof FlowError) || isUnanswered(error)) throw error;
    const signature = signatureOf(error);
    if (seen.includes(signature) || seen.length >= MAX_IN_A_ROW) throw error;
    // The only remedy for this is an authenticate call, which applies to cards alone.
    if (subject !== 'card' && error.code === 'wrong-final-state') throw error;
    let furthest: unknown = error;
    for (const remedy of remediesFor(error, probe, subject)) {
      const remedied = probe.withOverrides(remedy.fix ?? {});
      try {
        const { value, remedies } = await tryWithRemedies(remedied, subject, experiment, [...seen, signature]);
        return { value, remedies: [remedy, ...remedies] };
      } catch (next) {
        if (!(next instanceof FlowError)) throw next;
        if (next.operation !== error.operation) furthest = next;
      }
    }
    throw furthest;
  }
}

/** Runs an experiment like `tryWithRemedies`, and reports the remedies so that later checks use them. */
export async function runWithRemedies<T>(probe: Probe, subject: string, experiment: Experiment<T>): Promise<T> {
  const { value, remedies } = await tryWithRemedies(probe, subject, experiment);
  for (const remedy of remedies) probe.doctor.report(remedy);
  return value;
}

/** Removes the ids from an error, so that the same failure of another payment is recognized. */
const signatureOf = ({ detail }: FlowError): string => detail.replace(/\w*\d{4}\w*/g, '');
