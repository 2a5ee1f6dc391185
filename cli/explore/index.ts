import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { OUTPUT, shownPath } from '../../helpers/basics/paths';
import { methodsOf } from '../../helpers/provider/account-methods';
import { standinOf } from '../../helpers/provider/preflight';
import { printable, section } from '../../helpers/reporting/console-text';
import { lockOutputs } from '../../helpers/reporting/outputs/lock';
import { emptyRecord } from '../../helpers/reporting/run-facts';
import { scratchFolder } from '../../helpers/run/scratch';
import { settings } from '../../helpers/settings/settings';
import { type Finished, runPlaywright, STOP_SIGNALS } from '../playwright';
import { publishToAllure } from './allure';
import { conclusionOf, scenarioCount } from './conclusion';
import { Exploration } from './exploration';
import { type ExploreFlags, type ExploreOptions, readExploreFlags } from './flags';
import { isJudged, unlessStopped } from './messages';
import { Progress } from './progress';
import { ResultWriter } from './result-writer';
import { type Outcome, summaryOf } from './summary';
import { describeSteps, harmOf } from './words';
import { WorkerPool } from './worker-pool';

const STANDIN_RUNS = 120;
/** Low, since other people use the sandbox too. */
const SANDBOX_DEFAULTS = { runs: 30, workers: 2 };
/** Shrinking may take another 25% of the time that `--minutes` gives, within these bounds. */
const GRACE_MS = { least: 15_000, most: 120_000 };

export default async function explore(_args: string[], flags: ExploreFlags & { config?: string }): Promise<number> {
  const startedAt = Date.now();
  const options = readExploreFlags(flags);
  const usual = await defaults();
  const { seed, runs = usual.runs, limitMs } = options;
  const shard = options.shard && `${options.shard.current}-of-${options.shard.total}`;
  lockOutputs(shard ? `explore ${shard}` : 'explore');

  const table = methodsOf(settings().sandbox);
  const workerPool = new WorkerPool(runs, options.workers);
  const budget = { ...options, runs, deadline: limitMs && startedAt + limitMs };
  const exploration = new Exploration(budget, table, workerPool.play);
  const writer = new ResultWriter(exploration, table, shard);
  const progress = new Progress(exploration);
  exploration.onFinding = (finding): void => {
    writer.saveScenario(finding);
    progress.print(printable(`  Found: ${harmOf(finding.played.rule)}: ${describeSteps(finding.steps, table)}`));
  };
  exploration.onFirstScenario = (): void => progress.show();
  const extent = [limitMs && flags.runs === undefined ? '' : scenarioCount(runs), limitMs && `${limitMs / 60_000} min`];
  const limits = extent.filter(Boolean).join(' or ');
  console.log(`Exploring with seed ${seed}: up to ${limits}${shard ? `, shard ${shard}` : ''}`);

  const playing = play(exploration, workerPool, { ...options, config: flags.config }, usual.workers);
  const finished = await playing.finally(() => progress.end());
  if (!finished.record && !finished.wasCutShort) return 2;
  const record = finished.record ?? emptyRecord(settings());
  const { discovery, coverage, scenarios } = exploration;
  const pairs = discovery && scenarios.length > 0 ? coverage.pairs(discovery.capabilities) : undefined;
  const conclusion = conclusionOf(exploration, record);
  await reportOutcome({ exploration, record, table, pairs, conclusion, files: writer.files }, writer, shard);
  return conclusion.exitCode;
}

async function defaults(): Promise<{ runs: number; workers: number }> {
  const { concurrency, given, account } = settings();
  const standin = await standinOf(settings());
  const usual = standin
    ? { runs: STANDIN_RUNS, workers: account ? Math.min(availableParallelism(), 8) : concurrency }
    : SANDBOX_DEFAULTS;
  return given.CHECKOUT_CONCURRENCY ? { ...usual, workers: concurrency } : usual;
}

/** Runs the workers for as long as the exploration has scenarios for them. */
async function play(
  exploration: Exploration,
  workerPool: WorkerPool,
  { config, workers, limitMs }: ExploreOptions & { config?: string },
  defaultWorkers: number,
): Promise<Finished> {
  const stopFor = (reason: 'interrupted' | 'time') => (): void => {
    exploration.stop = reason;
    workerPool.close();
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stopFor('interrupted'));
  if (limitMs) {
    const graceMs = Math.min(Math.max(limitMs / 4, GRACE_MS.least), GRACE_MS.most);
    setTimeout(stopFor('time'), limitMs + graceMs).unref();
  }
  const explored = workerPool.hello
    .then(({ shop, workers: count }) => exploration.run(shop, count), unlessStopped)
    .finally(() => workerPool.close());

  const args = [...workerPool.runnerArguments, '--retries=0'];
  if (config !== undefined) args.push(`--config=${config}`);
  if (workers) args.push(`--workers=${workers}`);
  const running = runPlaywright(args, {
    mode: 'internal',
    project: 'explore',
    testFile: 'cli/explore/worker/batches',
    parameters: await workerPool.listen(),
    workers: defaultWorkers,
    output: path.join(scratchFolder(), 'plays'),
  }).finally(() => workerPool.close());
  const [finished] = await Promise.all([running, explored]);
  return finished;
}

async function reportOutcome(outcome: Outcome, writer: ResultWriter, shard?: string): Promise<void> {
  const { explored, scenarios, findings } = outcome.exploration;
  const hasResults = findings.length > 0 || scenarios.some(({ played }) => isJudged(played));
  if (!hasResults && writer.results.hasEarlierResults)
    console.log(
      `\nNo scenario was played, so the files in ${shownPath(OUTPUT.explore)} are still those of the previous exploration.`,
    );
  if (!hasResults && (writer.results.hasEarlierResults || explored.length === 0))
    return console.log(printable(`\n${summaryOf(outcome)}`));

  await writer.saveEvidence(outcome.record);
  const summary = printable(settings().scrubName(summaryOf(outcome)));
  const saved = writer.saveSummary(outcome, summary);
  const kept = section('Files that were kept because you edited them', writer.kept);
  if (kept) console.log(printable(`\n${kept}`));
  console.log(`\n${summary}\n\nSaved as ${saved.join(' and ')}.`);
  const built = await publishToAllure(outcome, summary, shard);
  if ('problem' in built) return console.log(`\n${built.problem}`);
  const page = writer.results.save('report', '.html', readFileSync(built.page, 'utf8'));
  console.log(`\nReport: open ${page} in a browser.`);
}
