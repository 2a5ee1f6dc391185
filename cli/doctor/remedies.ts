import { FlowError } from '../../helpers/basics/errors';
import { ProviderError } from '../../helpers/provider/connection';
import { OPERATIONS } from '../../helpers/provider/operations';
import { type Finding, miss } from './finding';
import type { Probe } from './probe';
import { namedFields } from './request-fields';

const MAX_IN_A_ROW = 4;
const { startPayment, authenticate, completeAuthentication, generatePaRes, answerKbc, waitFor } = OPERATIONS;
const SIMULATOR_CALLS = [waitFor, generatePaRes, completeAuthentication, answerKbc];
const FORCE_FLAGS = ['force_authentication', 'forceAuthentication'];

/** Other guesses that may cure a failure, each as the finding that it would be. `subject` is a key under `requests`, or `card`. */
type Remedy = (error: FlowError, probe: Probe, subject: string) => Finding[];

const isRefused = (error: FlowError, operations: string[], ...statuses: number[]): error is ProviderError =>
  error instanceof ProviderError && operations.includes(error.operation ?? '') && statuses.includes(error.status);

const REMEDIES: Remedy[] = [
  (error, { settings }) =>
    isRefused(error, SIMULATOR_CALLS, 401, 403) && !settings.sandbox.wire.simulatorCredentials
      ? [miss('The automation endpoints need credentials.', { wire: { simulatorCredentials: true } })]
      : [],

  (error, { settings, overrides }, subject) => {
    const isTried = JSON.stringify(overrides).includes('expiryYearDigits');
    if (subject !== 'card' || isTried || !isRefused(error, [startPayment], 400, 422)) return [];
    const expiryYearDigits = settings.sandbox.wire.expiryYearDigits === '2' ? 4 : 2;
    return [miss(`A card's expiry year needs ${expiryYearDigits} digits.`, { wire: { expiryYearDigits } })];
  },

  (error, { settings }) =>
    (error.operation === completeAuthentication || error.code === 'wrong-final-state') &&
    !settings.sandbox.wire.authenticateBeforeCompletion
      ? [miss('3DS v2 is completed only after an authenticate call.', { wire: { authenticateBeforeCompletion: true } })]
      : [],

  (error, { settings }) =>
    error.operation === authenticate
      ? FORCE_FLAGS.filter((flag) => String(settings.sandbox.wire.forceFlags) !== flag).map((flag) =>
          miss(`The authenticate call takes only ${flag}.`, { wire: { forceFlags: flag } }),
        )
      : [],

  (error, probe, subject) =>
    subject !== 'card' && isRefused(error, [startPayment], 400, 422) ? namedFields(error.messages, probe, subject) : [],
];

export interface Cured<T> {
  value: T;
  /** What it took. Nothing has been told or learned yet. */
  remedies: Finding[];
}

/** Runs an experiment, and again under other guesses for as long as each gets further. Else it throws the furthest failure. */
export async function tryWithRemedies<T>(
  probe: Probe,
  subject: string,
  experiment: (probe: Probe) => Promise<T>,
  seen: string[] = [],
): Promise<Cured<T>> {
  try {
    return { value: await experiment(probe), remedies: [] };
  } catch (error) {
    if (!(error instanceof FlowError) || error.failureClass === 'sandbox unavailable') throw error;
    const signature = signatureOf(error);
    if (seen.includes(signature) || seen.length >= MAX_IN_A_ROW) throw error;
    // Whether 3DS v2 wants an authenticate call is a question for cards alone.
    if (subject !== 'card' && error.code === 'wrong-final-state') throw error;
    let furthest: unknown = error;
    for (const remedy of REMEDIES.flatMap((suggest) => suggest(error, probe, subject))) {
      try {
        const { value, remedies } = await tryWithRemedies(probe.withOverrides(remedy.fix ?? {}), subject, experiment, [
          ...seen,
          signature,
        ]);
        return { value, remedies: [remedy, ...remedies] };
      } catch (next) {
        if (!(next instanceof FlowError)) throw next;
        if (next.operation !== error.operation) furthest = next;
      }
    }
    throw furthest;
  }
}

/** The same, and what it took is learned. */
export async function runWithRemedies<T>(
  probe: Probe,
  subject: string,
  experiment: (probe: Probe) => Promise<T>,
): Promise<T> {
  const { value, remedies } = await tryWithRemedies(probe, subject, experiment);
  for (const remedy of remedies) probe.doctor.report(remedy);
  return value;
}

/** Without what differs from payment to payment. */
const signatureOf = ({ detail }: FlowError): string => detail.replace(/\w*\d{4}\w*/g, '');
