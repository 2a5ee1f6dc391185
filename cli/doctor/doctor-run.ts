import type { Connection } from '../../helpers/provider/connection';
import type { Draft } from './draft';
import { type Finding, miss } from './finding';
import type { ProviderBrowser } from './pages/provider-browser';

/** Limits the load on a sandbox that others use too. Each visit to the menu counts as a payment. */
export const LIMITS = { payments: 300, minutes: 15, triesPerPage: 40 };

/** Not a FlowError, so that no check takes it for an answer of the provider. */
class LimitReachedError extends Error {}

/** The state that all checks of the provider share. */
export class DoctorRun {
  readonly findings: Finding[] = [];
  readonly unavailableMethods = new Set<string>();
  /** Offered methods that the harness does not know, each with a country in which it is offered. */
  readonly unknownMethods = new Map<string, string>();
  /** An iDEAL issuer that the account lists. */
  issuer?: string;
  /** Set once a payment has been approved on iDEAL's page. */
  canPayIdeal = false;
  payments = 0;
  /** The longest that a payment took from the bank's answer to its final state. */
  slowestMs = 0;
  private isOverLimit = false;
  private readonly endsAt = Date.now() + LIMITS.minutes * 60_000;

  constructor(
    readonly draft: Draft,
    readonly connection: Connection,
    /** The embedded stand-in tells nothing about the account, and no stand-in about the provider's test cards. */
    readonly target: 'embedded' | 'standin' | 'sandbox',
    /** Undefined if no browser could be started. */
    readonly browser: ProviderBrowser | undefined,
    private readonly onFinding: (finding: Finding) => void,
  ) {}

  report(finding: Finding): void {
    if (this.findings.some(({ text }) => text === finding.text)) return;
    if (finding.fix) this.draft.learn(finding.fix);
    this.findings.push(finding);
    this.onFinding(finding);
  }

  /** Counts one more payment, or throws if a limit is reached. */
  countPayment(): void {
    this.isOverLimit ||= this.payments >= LIMITS.payments || Date.now() > this.endsAt;
    if (this.isOverLimit) throw new LimitReachedError();
    this.payments++;
  }

  /** Runs one check, and reports an error that it throws as a finding. */
  async check(run: () => Promise<void>, failed: (error: unknown) => Finding): Promise<void> {
    if (this.isOverLimit) return;
    const spent = `The limit of ${LIMITS.payments} payments or ${LIMITS.minutes} minutes is reached. Keep what was learned, and run the doctor again.`;
    await run().catch((error: unknown) =>
      this.report(error instanceof LimitReachedError ? miss(spent) : failed(error)),
    );
  }
}
