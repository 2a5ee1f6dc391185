import { miss, missFrom, note, ok } from './finding';
import { checkBankTransfer, checkCapture, checkRefund } from './money';
import type { Probe } from './probe';
import { checkRepeatedReference } from './refusals';
import { persist } from './remedies';
import { checkSubscriptions } from './subscriptions';
import { checkPush, checkTokenList, checkWallet } from './tokens';

interface Check {
  what: string;
  /** Undefined where the account lacks what it takes, so that its flows do not run either. */
  run(probe: Probe): Promise<unknown> | undefined;
  question?: string;
}

/** Runs `check` with what it takes, if there is such a thing. */
const given = <T>(
  needed: T | undefined | false,
  check: (needed: T) => Promise<unknown>,
): Promise<unknown> | undefined => (needed ? check(needed) : undefined);

export const startQuestion = (name: string): string =>
  `Which fields does starting ${name} need, and with which values? Give them under requests.${name}.`;

const CHECKS: Check[] = [
  { what: 'A repeated order reference', run: checkRepeatedReference },
  {
    what: 'A KBC payment and its refund',
    run: (probe) => given(probe.has('KBC'), () => checkRefund(probe)),
    question: startQuestion('KBC'),
  },
  {
    what: 'A CBC payment',
    run: (probe) => given(probe.has('CBC'), () => persist(probe, 'CBC', (each) => each.collect('CBC'))),
    question: startQuestion('CBC'),
  },
  {
    what: "A card payment's capture",
    run: (probe) => given(probe.card('visa', 'mastercard'), (card) => checkCapture(probe, card)),
  },
  {
    what: '3DS v2 without a browser',
    run: (probe) => given(probe.card('threeDs2'), (card) => persist(probe, 'card', (each) => each.collect(card))),
  },
  {
    what: 'A bank transfer',
    run: (probe) => given(probe.has('BANK_TRANSFER'), () => checkBankTransfer(probe)),
    question: 'What does it take to start a bank transfer (requests.BANK_TRANSFER) and to reconcile it (bankAccount)?',
  },
  {
    what: 'A point-of-sale payment',
    run: (probe) =>
      given(probe.has('POINT_OF_SALE'), () => persist(probe, 'POINT_OF_SALE', (each) => each.collect('POINT_OF_SALE'))),
    question:
      'Which terminal does the sandbox have, and which field of the order or the payment names it? Give it under requests.pointOfSaleOrder or requests.POINT_OF_SALE.',
  },
  { what: 'The list of tokens', run: checkTokenList },
  {
    what: 'A Bancontact wallet',
    run: (probe) => given(probe.card('bancontact'), (card) => checkWallet(probe, card)),
  },
  {
    what: 'An iDEAL push',
    run: (probe) => given(probe.exam.canPayIdeal && probe.exam.tabs, (tabs) => checkPush(probe, tabs)),
    question: 'How is an iDEAL push answered in the sandbox?',
  },
  {
    what: 'Subscriptions and 3RI',
    run: (probe) => given(probe.card('threeDs2'), (card) => checkSubscriptions(probe, card)),
    question:
      'What is the body of a recurring payment (requests.recurring), and where does 3RI go in it (wire.threeRiBlock)?',
  },
];

/** Makes a call of each kind that the flows rest on, and learns where the answer differs from our guess. */
export async function checkAccount(probe: Probe): Promise<void> {
  const { exam } = probe;
  for (const { what, run, question } of CHECKS) {
    const told = exam.findings.length;
    await exam.check(
      async () => {
        const running = run(probe);
        await running;
        if (exam.findings.length === told) exam.tell(running ? ok(`${what}: as expected`) : note(`${what}: not tried`));
      },
      (error) => missFrom(what, error, question),
    );
  }
  const seconds = exam.slowestMs / 1000;
  const isOurGuess = exam.target !== 'embedded' && exam.draft.givenAt('timeouts', 'pending') === undefined;
  if (!isOurGuess || exam.slowestMs < probe.settings.timeouts.pendingMs) return;
  exam.tell(
    miss(`A payment took ${seconds.toFixed(1)} s to settle.`, { timeouts: { pending: Math.ceil(1.5 * seconds) } }),
  );
}
