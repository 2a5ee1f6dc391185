import type { Connection } from '../../helpers/provider/connection';
import type { Payment } from '../../helpers/provider/payment';
import type { Draft } from './draft';
import type { Finding } from './finding';
import type { ProviderBrowser } from './pages/provider-browser';
import { SavedPages } from './pages/saved-pages';

/** Limits the load on a sandbox that others use too. Each visit to the menu counts as a payment. */
export const LIMITS = { payments: 300, minutes: 25, triesPerPage: 40 };

/** Not a FlowError, so that no check takes it for an answer of the provider. */
export class LimitReachedError extends Error {}

/** What a check has found out that later checks of its round build on, besides the corrections in the draft. */
export interface Facts {
  unavailableMethods: Set<string>;
  /** Offered methods that the harness does not know, each with a country in which it is offered. */
  unknownMethods: Map<string, string>;
  /** An iDEAL issuer that the account lists. */
  issuer?: string;
  /** Set once a payment has been approved on iDEAL's page. */
  canPayIdeal?: boolean;
  /** Set once wait-for has reported a payment as settled. */
  hasSettled?: boolean;
}

export const noFacts = (): Facts => ({ unavailableMethods: new Set(), unknownMethods: new Map() });

/** The state that all checks of the provider share. */
export class DoctorRun {
  facts = noFacts();
  /** The findings of the check that is running. */
  findings: Finding[] = [];
  /** The methods and cards, by name, that have worked in any round. None of these is dropped. */
  readonly working = new Set<string>();
  /** The result of each finished search, by page and outcome. A later round tries that, and does not search again. */
  readonly searched = new Map<string, string[] | undefined>();
  /** By method: a host that its page asked for and was denied. Often only a search comes across it. */
  readonly blockedHosts = new Map<string, string>();
  /** A card payment that an earlier round found without a capture. */
  uncaptured?: Payment;
  readonly savedPages = new SavedPages();
  payments = 0;
  /** The share of the limits that may be used so far. */
  allowedShare = 1;
  /** The longest that a payment took from the bank's answer to its final state. */
  slowestMs = 0;
  /** The same, over the payments since the settling time was last checked. */
  slowestOfRoundMs = 0;
  private readonly startedAt = Date.now();

  constructor(
    readonly draft: Draft,
    readonly connection: Connection,
    /** Only the sandbox tells anything about the account, or about the provider's test cards. */
    readonly target: 'embedded' | 'standin' | 'sandbox',
    /** Undefined if no browser could be started. */
    readonly browser: ProviderBrowser | undefined,
  ) {}

  /** Adds a finding to the running check. The rest of the round uses its fix. */
  report(finding: Finding): void {
    if (this.findings.some(({ text }) => text === finding.text)) return;
    if (finding.fix) this.draft.learn(finding.fix);
    this.findings.push(finding);
  }

  recordSettling(ms: number): void {
    this.slowestMs = Math.max(this.slowestMs, ms);
    this.slowestOfRoundMs = Math.max(this.slowestOfRoundMs, ms);
  }

  /** Counts one more payment, or throws if a limit is reached. */
  countPayment(): void {
    const minutes = (Date.now() - this.startedAt) / 60_000;
    if (Math.max(this.payments / LIMITS.payments, minutes / LIMITS.minutes) >= this.allowedShare)
      throw new LimitReachedError();
    this.payments++;
  }
}
