import { findingForError, miss, note, ok } from '../finding';
import type { Probe } from '../probe';
import { runWithRemedies } from '../remedies';
import { checkBankTransfer, checkCapture, checkRefund } from './money';
import { checkRepeatedReference } from './refusals';
import { checkSubscriptions } from './subscriptions';
import { checkPush, checkTokenList, checkWallet } from './tokens';

interface Check {
  what: string;
  /** Absent if the account lacks what the check needs. The flows that need it do not run either. */
  run: (() => Promise<unknown>) | false | undefined;
  question?: string;
}

export const startQuestion = (name: string): string =>
  `Which fields does starting ${name} need, and with which values? Give them under requests.${name}.`;

function checksFor(probe: Probe): Check[] {
  const { canPayIdeal, browser } = probe.doctor;
  const card = probe.card('visa', 'mastercard');
  const threeDs2 = probe.card('threeDs2');
  const bancontact = probe.card('bancontact');
  const payWith = (method: string): Check['run'] =>
    probe.isOffered(method) && (() => runWithRemedies(probe, method, (each) => each.collect(method)));
  return [
    { what: 'A repeated order reference', run: () => checkRepeatedReference(probe) },
    {
      what: 'A KBC payment and its refund',
      run: probe.isOffered('KBC') && (() => checkRefund(probe)),
      question: startQuestion('KBC'),
    },
    { what: 'A CBC payment', run: payWith('CBC'), question: startQuestion('CBC') },
    { what: "A card payment's capture", run: card && (() => checkCapture(probe, card)) },
    {
      what: '3DS v2 without a browser',
      run: threeDs2 && (() => runWithRemedies(probe, 'card', (each) => each.collect(threeDs2))),
    },
    {
      what: 'A bank transfer',
      run: probe.isOffered('BANK_TRANSFER') && (() => checkBankTransfer(probe)),
      question:
        'What does it take to start a bank transfer (requests.BANK_TRANSFER) and to reconcile it (bankAccount)?',
    },
    {
      what: 'A point-of-sale payment',
      run: payWith('POINT_OF_SALE'),
      question:
        'Which terminal does the sandbox have, and which field of the order or the payment names it? Give it under requests.pointOfSaleOrder or requests.POINT_OF_SALE.',
    },
    { what: 'The list of tokens', run: () => checkTokenList(probe) },
    { what: 'A Bancontact wallet', run: bancontact && (() => checkWallet(probe, bancontact)) },
    {
      what: 'An iDEAL push',
      run: canPayIdeal && browser && (() => checkPush(probe, browser)),
      question: 'How is an iDEAL push answered in the sandbox?',
    },
    {
      what: 'Subscriptions and 3RI',
      run: threeDs2 && (() => checkSubscriptions(probe, threeDs2)),
      question:
        'What is the body of a recurring payment (requests.recurring), and where does 3RI go in it (wire.threeRiBlock)?',
    },
  ];
}

/** Makes each kind of call that the flows depend on, and learns where the response differs from our guess. */
export async function checkResponses(probe: Probe): Promise<void> {
  const { doctor } = probe;
  for (const { what, run, question } of checksFor(probe)) {
    const check = async (): Promise<void> => {
      if (!run) return doctor.report(note(`${what}: not tried`));
      const countBefore = doctor.findings.length;
      await run();
      if (doctor.findings.length === countBefore) doctor.report(ok(`${what}: as expected`));
    };
    await doctor.check(check, (error) => findingForError(what, error, question));
  }
  const seconds = doctor.slowestMs / 1000;
  const isOurGuess = doctor.target !== 'embedded' && doctor.draft.userValueAt('timeouts', 'pending') === undefined;
  if (!isOurGuess || doctor.slowestMs < probe.settings.timeouts.pendingMs) return;
  doctor.report(
    miss(`A payment took ${seconds.toFixed(1)} s to settle.`, { timeouts: { pending: Math.ceil(1.5 * seconds) } }),
  );
}
