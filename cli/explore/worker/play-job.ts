import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import type { Browser } from '@playwright/test';
import { cardsFor } from '../../../fixtures/actors/cards';
import { actorsFor, openStorefront } from '../../../fixtures/actors/create-actors';
import type { Flow } from '../../../fixtures/flow';
import { saveEvidence } from '../../../fixtures/flow/evidence';
import { BrokenRule } from '../../../fixtures/flow/mismatch';
import { InconclusiveError, NotRunError } from '../../../fixtures/flow/nested-flow';
import { sessionsFor } from '../../../fixtures/flow/sessions';
import { withRuleChecker } from '../../../fixtures/rules/rule-checker';
import { AMOUNT } from '../../../fixtures/scenarios/capabilities';
import { purchasesOf, type ScenarioContext } from '../../../fixtures/scenarios/context';
import type { Scenario } from '../../../fixtures/scenarios/file/schema';
import { shopperSection } from '../../../fixtures/scenarios/file/shopper-fields';
import { playScenario } from '../../../fixtures/scenarios/play-scenario';
import { FlowError, messageOf } from '../../../helpers/basics/errors';
import { withoutCallLog } from '../../../helpers/browser/browser-errors';
import type { Sessions } from '../../../helpers/browser/sessions';
import {
  type Job,
  type JobResult,
  MAX_STEPS_FOR_ALL_SCHEDULES,
  type PlayedAttempt,
  type PlayResult,
} from '../messages';
import { JobFlow } from './job-flow';

interface Batch {
  batch: number;
  /** A flow's time limit, or 0 for none. */
  limitMs: number;
  signal: AbortSignal;
}

/** Plays one scenario as `repro` would, with a browser context, a shopper and a purchase of its own. */
export async function playJob(flow: Flow, browser: Browser, job: Job, batch: Batch): Promise<PlayResult> {
  const startedAt = Date.now();
  const jobFlow = new JobFlow(flow, job);
  const sessions = sessionsFor(jobFlow, browser);
  const { scrub, timeouts } = flow.settings;
  const limitMs = batch.limitMs + (job.steps.length + 1) * timeouts.pageMs;
  await within(limitMs, batch.signal, play(jobFlow, sessions, job)).catch((error: unknown) => {
    jobFlow.failure ??= error;
    jobFlow.abortScope.abort(error);
  });
  if (job.savesEvidence && !jobFlow.hasPassed && !batch.signal.aborted) await saveEvidence(jobFlow, sessions);

  const ending = endingOf(jobFlow, sessions);
  const moments = jobFlow.log.scenarioEvents();
  // The result is known by now, and the batch notices a lost browser.
  await sessions.close().catch(() => {});
  // Also ends the reference shop's waits for this scenario's orders.
  flow.worker.shopServer.baskets.clear();
  const browserProblems = scrub(sessions.problems.join('\n'));
  if (ending.status === 'broken') delete jobFlow.lagMs[ending.rule];
  return {
    ...ending,
    ...('detail' in ending ? { detail: scrub(ending.detail) } : {}),
    isComplete: jobFlow.context !== undefined && !jobFlow.currentStep,
    stoppedAt: jobFlow.currentIndex,
    attempts: jobFlow.context ? attemptsOf(jobFlow.context) : [],
    notChecked: jobFlow.marked('notChecked').map(scrub),
    notes: jobFlow.marked('note').map(scrub),
    lagMs: jobFlow.lagMs,
    startedAt,
    durationMs: Date.now() - startedAt,
    evidence: job.savesEvidence ? { batch: batch.batch, moments, browserProblems } : undefined,
  };
}

async function play(flow: JobFlow, sessions: Sessions, job: Job): Promise<void> {
  const order = { amount: AMOUNT, currency: job.currency };
  const scenario: Scenario = { title: '', shopper: shopperSection.parse({}), order, steps: job.steps };
  const storefront = await openStorefront(flow, sessions);
  await withRuleChecker(flow, storefront, async (ruleChecker) => {
    try {
      const actors = { ...actorsFor(flow, storefront, ruleChecker), flow, ruleChecker, cards: cardsFor(flow) };
      await playScenario(actors, scenario, {
        playsOnce: job.steps.length > MAX_STEPS_FOR_ALL_SCHEDULES,
        onContext(context) {
          flow.context = context;
        },
        onStep(step) {
          flow.currentStep = step;
        },
      });
    } catch (error) {
      flow.failure ??= error;
    }
  });
}

async function within(limitMs: number, signal: AbortSignal, work: Promise<void>): Promise<void> {
  const done = new AbortController();
  const tooLong = pause(limitMs, undefined, { signal: done.signal }).then(() => {
    throw new Error(`The scenario did not end within ${limitMs / 1000} s.`);
  });
  const stopped = once(signal, 'abort', { signal: done.signal }).then(() => signal.throwIfAborted());
  await Promise.race([work, tooLong, stopped]).finally(() => done.abort());
}

function endingOf({ failure }: JobFlow, sessions: Sessions): JobResult {
  if (failure === undefined) return { status: 'held' };
  if (sessions.isBrowserLost)
    return { status: 'unplayed', failureClass: 'set-up', detail: 'The browser crashed or disconnected.' };
  if (failure instanceof BrokenRule)
    return { status: 'broken', rule: failure.rule, detail: failure.detail, violation: failure.violation };
  const { failureClass, detail } =
    failure instanceof FlowError ? failure : new FlowError('set-up', withoutCallLog(messageOf(failure)));
  // Only `cannotRun` has evidence that a scenario does not apply. A timeout or a failing adapter has none.
  if (failure instanceof NotRunError && !(failure instanceof InconclusiveError))
    return { status: 'passed over', detail };
  return { status: 'unplayed', failureClass, detail };
}

/** Returns an entry for each attempt, which is null for one that the shop refused. */
function attemptsOf(context: ScenarioContext): (PlayedAttempt | null)[] {
  const purchases = purchasesOf(context);
  const attempts = Array<PlayedAttempt | null>(purchases.at(-1)?.state.attemptCount ?? 0).fill(null);
  for (const { number, order, state, tab } of purchases.flatMap(({ payments }) => payments)) {
    const { asksShopper, leavesShop } = state;
    attempts[number - 1] = { amount: order.amount, asksShopper, leavesShop, isInMenu: Boolean(tab.menu) };
  }
  return attempts;
}
