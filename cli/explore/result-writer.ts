import path from 'node:path';
import type { Step } from '../../fixtures/scenarios/step';
import { OUTPUT } from '../../helpers/basics/paths';
import { evidencePage } from '../../helpers/reporting/evidence/page';
import type { RunRecord } from '../../helpers/reporting/run-record';
import { targetName } from '../../helpers/reporting/subject';
import type { PaymentMethod } from '../../helpers/settings/methods';
import { settings } from '../../helpers/settings/settings';
import { withStatus } from './conclusion';
import type { Exploration } from './exploration';
import { dataOf } from './exploration-data';
import { ResultsFolder } from './results-folder';
import { scenarioFile } from './scenario-file';
import type { Finding } from './shrinker';
import { byReason, type Outcome, rateOf } from './summary';
import { baseName, harmOf, titleOf } from './words';

const UNPLAYED = 'Could not be played';

/** Writes an exploration's files to explore-results/. */
export class ResultWriter {
  readonly files: Outcome['files'] = new Map();
  readonly results: ResultsFolder;
  /** Subfolders, so that each scenario file beside the summary is a finding. */
  private readonly unplayed: ResultsFolder;
  private readonly folded: ResultsFolder;

  constructor(
    private readonly exploration: Exploration,
    private readonly table: PaymentMethod[],
    shard?: string,
  ) {
    this.results = new ResultsFolder(OUTPUT.explore, shard);
    this.unplayed = new ResultsFolder(path.join(OUTPUT.explore, 'unplayed'), shard);
    this.folded = new ResultsFolder(path.join(OUTPUT.explore, 'folded'), shard);
  }

  /** Writes a finding's scenario file. Called as soon as it is found, so that a killed process does not lose it. */
  saveScenario(finding: Finding, folder = this.results): void {
    const { steps, played } = finding;
    const earlier = this.files.get(finding)?.scenario;
    if (earlier) this.results.remove(earlier);
    const remarks = [`Found by explore with seed ${this.exploration.budget.seed}. ${rateOf(finding)}`];
    const scenario = this.writeScenario(folder, harmOf(played.rule), steps, remarks);
    this.files.set(finding, { scenario });
  }

  async saveEvidence(record: RunRecord): Promise<void> {
    const { exploration, results, files } = this;
    for (const finding of exploration.findings) {
      const { steps, played } = finding;
      const evidence = results.save(baseName(harmOf(played.rule), steps), '.html', await this.pageOf(finding, record));
      const known = files.get(finding);
      if (known) known.evidence = evidence;
      for (const other of exploration.foldedInto(finding)) this.saveScenario(other, this.folded);
    }
    results.clear();
    this.folded.clear();
    this.unplayed.clear();
    for (const [scenario] of byReason(withStatus(exploration.explored, 'unplayed'))) {
      const remarks = [`explore could not play this with seed ${exploration.budget.seed}.`];
      const file = this.writeScenario(this.unplayed, UNPLAYED, scenario.steps, remarks);
      files.set(scenario, { scenario: file });
    }
  }

  /** The last exploration's files that were not replaced, because the user has changed them. */
  get kept(): string[] {
    return [...this.results.kept, ...this.folded.kept, ...this.unplayed.kept];
  }

  /** Returns the paths of the files. */
  saveSummary(outcome: Outcome, summary: string): string[] {
    const data = settings().scrubName(JSON.stringify(dataOf(outcome), null, 2));
    return [
      this.results.save('summary', '.txt', `${summary}\n`),
      this.results.save('exploration', '.json', `${data}\n`),
    ];
  }

  private writeScenario(folder: ResultsFolder, heading: string, steps: Step[], remarks: string[]): string {
    const title = settings().scrubName(titleOf(heading, steps, this.table));
    const text = scenarioFile(title, steps, this.exploration.currencyOf(steps), remarks);
    return folder.save(baseName(heading, steps), '.yaml', text);
  }

  private async pageOf(finding: Finding, record: RunRecord): Promise<string> {
    const { steps, played } = finding;
    const page = evidencePage(record, {
      ...played,
      ...played.evidence,
      title: settings().scrubName(titleOf(harmOf(played.rule), steps, this.table)),
      verdict: 'reproduced',
      text: `Found on ${targetName(record)} with seed ${this.exploration.budget.seed}. ${rateOf(finding)}`,
      problem: { failureClass: 'shop', detail: played.detail },
      printed: played.evidence && record.flows[played.evidence.batch]?.evidence?.printed,
    });
    return String(await page);
  }
}
