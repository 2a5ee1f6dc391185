import type { Connection } from '../../helpers/provider/connection';
import type { Draft } from './draft';
import { type Finding, miss } from './finding';
import type { Tabs } from './pages/tabs';

/** Others use the sandbox too. Each visit to the menu counts as a payment. */
export const LIMITS = { payments: 300, minutes: 15, triesPerPage: 40 };

/** No FlowError, so that nothing takes it for the provider's answer. */
class OutOfBudget extends Error {}

/** What the checks of one run of the doctor share. */
export class Examination {
  readonly findings: Finding[] = [];
  /** The methods that cannot be paid with. */
  readonly absent = new Set<string>();
  /** Those that the harness has no row for, each with a country in which it is offered. */
  readonly unknown = new Map<string, string>();
  /** An iDEAL issuer that the account lists. */
  issuer?: string;
  /** Set once a payment has been approved on iDEAL's page. */
  canPayIdeal = false;
  payments = 0;
  /** The longest that a payment took from the bank's answer to its final state. */
  slowestMs = 0;
  private isSpent = false;
  private readonly endsAt = Date.now() + LIMITS.minutes * 60_000;

  constructor(
    readonly draft: Draft,
    readonly connection: Connection,
    /** The embedded stand-in says nothing of an account, and a separate one nothing of the provider's test cards. */
    readonly target: 'embedded' | 'standin' | 'sandbox',
    /** Absent without a browser. */
    readonly tabs: Tabs | undefined,
    private readonly show: (finding: Finding) => void,
  ) {}

  tell(finding: Finding): void {
    if (this.findings.some(({ text }) => text === finding.text)) return;
    if (finding.fix) this.draft.learn(finding.fix);
    this.findings.push(finding);
    this.show(finding);
  }

  /** Counts one more payment, or refuses it. */
  spend(): void {
    this.isSpent ||= this.payments >= LIMITS.payments || Date.now() > this.endsAt;
    if (this.isSpent) throw new OutOfBudget();
    this.payments++;
  }

  /** Runs one check. What it throws is its finding. */
  async check(run: () => Promise<void>, failed: (error: unknown) => Finding): Promise<void> {
    if (this.isSpent) return;
    const spent = `The limit of ${LIMITS.payments} payments or ${LIMITS.minutes} minutes is reached. Keep what was learned, and run the doctor again.`;
    await run().catch((error: unknown) => this.tell(error instanceof OutOfBudget ? miss(spent) : failed(error)));
  }
}
