import type { FullConfig, Reporter, Suite, TestError } from '@playwright/test/reporter';
import { addRunError } from '../../helpers/reporting/failure-class';
import { flowKeyOf, isBundled, projectOf } from '../../helpers/reporting/flow-id';
import { flowRecordOf } from '../../helpers/reporting/flow-record';
import { configFacts, emptyRecord, suiteOf, WHOLE_SUITE } from '../../helpers/reporting/run-facts';
import { recordFile } from '../../helpers/run/shared-files';
import { settings } from '../../helpers/settings/settings';

const PROJECTS_REPLACED =
  'The config replaces the projects that defineCheckoutConfig made, so a sign-off cannot tell which flows there are. Pass your projects to it as an option.';

/** Lists what a sign-off requires: each flow in every project that selects it, and once if none does. */
export default class CatalogueReporter implements Reporter {
  private readonly record = emptyRecord(settings());

  printsToStdio(): boolean {
    return true;
  }

  async preprocess({ config, suite }: { config: FullConfig; suite: Suite }): Promise<void> {
    const { record } = this;
    Object.assign(record, configFacts(config, settings()));
    const tests = suite.allTests();
    const selected = tests.filter((test) => projectOf(test) !== WHOLE_SUITE);
    const keys = new Set(selected.map(flowKeyOf));
    const unselected = tests.filter((test) => !keys.has(flowKeyOf(test)));
    record.suite = suiteOf(selected);
    record.flows = [
      ...selected.map((test) => flowRecordOf(test, record.config)),
      ...unselected.map((test) => flowRecordOf(test, record.config, isBundled(test) ? 'checkout' : 'own')),
    ];
    if (!config.projects.some(({ name }) => name === WHOLE_SUITE)) this.onError({ message: PROJECTS_REPLACED });
  }

  onError(error: TestError): void {
    addRunError(this.record.errors, error);
  }

  onEnd(): void {
    recordFile()?.write(this.record);
  }
}
