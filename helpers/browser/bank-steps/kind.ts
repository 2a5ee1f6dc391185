import type { Frame, Page } from '@playwright/test';
import type { AbortScope } from '../../basics/abort-scope';
import type { BankStep, Navigation, NextStep } from '../../provider/links';
import type { Simulator } from '../../provider/simulator';
import type { Sandbox } from '../../settings/sandbox-file';
import type { Settings } from '../../settings/settings';

export type StepOf<Kind extends BankStep['kind']> = Extract<BankStep, { kind: Kind }>;

export type Decision = 'approve' | 'decline';

/** What a step is answered with. */
export interface Answering {
  decision: Decision;
  payment: { id: string; waitUntilFinal(timeoutMs: number, stop?: AbortSignal): Promise<boolean> };
  simulator: Simulator;
  settings: Settings;
  /** Absent for a payment that was started by API alone. */
  browser?: {
    /** The frame that shows the bank's page, if one does. */
    frame?: Frame;
    /** A page in another browser. */
    openPhone(): Promise<Page>;
    abortScope: AbortScope;
  };
}

export interface Answered {
  /** The request that still has to carry the answer to the provider. */
  returnToProvider?: Navigation;
  /** The step that turned out to be waiting instead. */
  instead?: NextStep;
}

/** One kind of bank step: how it is recognised, and how it is answered. */
export interface BankStepKind<Step extends BankStep> {
  /** Whether the bank's page takes the place of the shop's, so that the shopper has to be sent back. */
  needsReturn: boolean;
  /** The step that a browser's navigation leads to. */
  inNavigation?(navigation: Navigation, sandbox: Sandbox): Step | undefined;
  /** The step in an answer of the provider that is no navigation. */
  inNextStep?(next: NextStep): Step | undefined;
  answer(step: Step, answering: Answering): Promise<Answered>;
}

export const authenticationStatus = (decision: Decision): 'Y' | 'N' => (decision === 'approve' ? 'Y' : 'N');
