import { findingForError, miss, note, ok } from '../finding';
import type { Probe } from '../probe';
import { runWithRemedies } from '../remedies';
import { checkEncryption } from './encryption';
import { checkBankTransfer, checkCapture, checkRefund } from './money';
import { checkRepeatedReference } from './refusals';
import { checkSubscriptions } from './subscriptions';
import { checkPush, checkTokenList, checkWallet } from './tokens';

/** Absent if the account lacks what the check needs. The flows that need it do not run either. */
type Run = (() => Promise<unknown>) | false | undefined;

function checksFor(probe: Probe): [what: string, run: Run][] {
  const { canPayIdeal, browser } = probe.doctor;
  const card = probe.card('visa', 'mastercard');
  const threeDs2 = probe.card('threeDs2');
  const bancontact = probe.card('bancontact');
  const payWith = (method: string): Run =>
    probe.isOffered(method) && (() => runWithRemedies(probe, method, (each) => each.collect(method)));
  return [
    ['A repeated order reference', () => checkRepeatedReference(probe)],
    ['A KBC payment and its refund', probe.isOffered('KBC') && (() => checkRefund(probe))],
    ['A CBC payment', payWith('CBC')],
    ["A card payment's capture", card && (() => checkCapture(probe, card))],
    ['3DS v2 without a browser', threeDs2 && (() => runWithRemedies(probe, 'card', (each) => each.collect(threeDs2)))],
    ['An encrypted card', threeDs2 && browser && (() => checkEncryption(probe, browser, threeDs2))],
    ['A bank transfer', probe.isOffered('BANK_TRANSFER') && (() => checkBankTransfer(probe))],
    ['A point-of-sale payment', payWith('POINT_OF_SALE')],
    ['The list of tokens', () => checkTokenList(probe)],
    ['A Bancontact wallet', bancontact && (() => checkWallet(probe, bancontact))],
    ['An iDEAL push', canPayIdeal && browser && (() => checkPush(probe, browser))],
    ['Subscriptions and 3RI', threeDs2 && (() => checkSubscriptions(probe, threeDs2))],
  ];
}

/** Makes each kind of call that the flows depend on, and learns where the response differs from our guess. */
export async function checkResponses(probe: Probe): Promise<void> {
  const { doctor } = probe;
  for (const [what, run] of checksFor(probe)) {
    const check = async (): Promise<void> => {
      if (!run) return doctor.report(note(`${what}: not tried`));
      const countBefore = doctor.findings.length;
      await run();
      if (doctor.findings.length === countBefore) doctor.report(ok(`${what}: as expected`));
    };
    await doctor.check(check, (error) => findingForError(what, error));
  }
  const seconds = doctor.slowestMs / 1000;
  const isOurGuess = doctor.target !== 'embedded' && doctor.draft.userValueAt('timeouts', 'pending') === undefined;
  if (!isOurGuess || doctor.slowestMs < probe.settings.timeouts.pendingMs) return;
  const fix = { timeouts: { pending: Math.ceil(1.5 * seconds) } };
  doctor.report(miss(`A payment took ${seconds.toFixed(1)} s to settle.`, fix));
}
