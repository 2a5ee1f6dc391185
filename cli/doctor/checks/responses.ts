import type { Card, CardName } from '../../../helpers/settings/cards';
import { notTried, ok } from '../finding';
import type { Probe } from '../probe';
import { runWithRemedies } from '../remedies';
import type { Check } from '../rounds';
import { checkEncryption } from './encryption';
import { checkBankTransfer, checkCapture, checkRefund } from './money';
import { checkRepeatedReference } from './refusals';
import { checkSubscriptions } from './subscriptions';
import { checkPush, checkTokenList, checkWallet } from './tokens';

/** A check, or the reason why it does not apply. The flows that need what is missing do not run either. */
type Run = (() => Promise<unknown>) | string;

function runsFor(probe: Probe): Record<string, Run> {
  const { facts, browser } = probe.doctor;
  const withMethod = (name: string, run?: () => Promise<unknown>): Run => {
    if (!probe.isOffered(name)) return `the account lacks ${name}`;
    return run ?? (() => runWithRemedies(probe, name, (each) => each.collect(name)));
  };
  const withCard = (names: CardName[], run: (card: Card) => Promise<unknown>): Run => {
    const card = probe.card(...names);
    return card ? () => run(card) : `the account has no ${names.join(' or ')} card`;
  };
  return {
    'A repeated order reference': () => checkRepeatedReference(probe),
    'A KBC payment and its refund': withMethod('KBC', () => checkRefund(probe)),
    'A CBC payment': withMethod('CBC'),
    "A card payment's capture": withCard(['visa', 'mastercard'], (card) => checkCapture(probe, card)),
    '3DS v2 without a browser': withCard(['threeDs2'], (card) =>
      runWithRemedies(probe, 'card', (each) => each.collect(card)),
    ),
    'An encrypted card': browser
      ? withCard(['threeDs2'], (card) => checkEncryption(probe, browser, card))
      : 'there is no browser',
    'A bank transfer': withMethod('BANK_TRANSFER', () => checkBankTransfer(probe)),
    'A point-of-sale payment': withMethod('POINT_OF_SALE'),
    'The list of tokens': () => checkTokenList(probe),
    'A Bancontact wallet': withCard(['bancontact'], (card) => checkWallet(probe, card)),
    'An iDEAL push': facts.canPayIdeal && browser ? () => checkPush(probe, browser) : 'no iDEAL payment was approved',
    'Subscriptions and 3RI': withCard(['threeDs2'], (card) => checkSubscriptions(probe, card)),
  };
}

/** Lists a check for each kind of call that the flows depend on. Each learns where the response differs from our guess. */
export function responseChecks(probe: Probe): Check[] {
  const { doctor } = probe;
  return Object.entries(runsFor(probe)).map(([name, run]) => ({
    section: 'Responses',
    name,
    async run() {
      if (typeof run === 'string') return doctor.report(notTried(`${name}: not tried, as ${run}`));
      await run();
      if (doctor.findings.length === 0) doctor.report(ok(`${name}: as expected`));
    },
  }));
}
