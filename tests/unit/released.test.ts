import { readdirSync } from 'node:fs';
import { ResultsFolder } from '../../cli/explore/results-folder';
import { readShards, storeMerged } from '../../cli/merge/shards';
import { withdrawSignoff } from '../../cli/signoff/files';
import { readPolicy } from '../../cli/signoff/policy';
import { signOff } from '../../cli/signoff/verdict';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { recordRun } from '../../helpers/reporting/history';
import { readRecord } from '../../helpers/reporting/run-record';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { readSettings } from '../../helpers/settings/settings';
import { expect, test } from '../support/fixtures';
import { releasedJson, restore } from '../support/released';

const { cards } = readSandboxFile(undefined);

/** Makes a copy of all that the release stored the current folder. */
const useStoredFiles = (release) =>
  test.beforeEach(({ project, stopAfterTest }) => {
    const folder = process.cwd();
    stopAfterTest({ stop: () => process.chdir(folder) });
    restore(project, release, '.');
    process.chdir(project.folder);
  });

test.describe('630e2db', () => {
  useStoredFiles('630e2db');

  for (const [file, asRead] of Object.entries(releasedJson('630e2db/as-read.json'))) {
    test(`${file} means what it meant`, () => {
      expect(file === 'sandbox.yaml' ? readSandboxFile(file) : readScenario(file, cards)).toMatchObject(asRead);
    });
  }
});

test.describe('94c487b', () => {
  useStoredFiles('94c487b');
  const { env, ...files } = releasedJson('94c487b/as-read.json');

  for (const [file, asRead] of Object.entries(files)) {
    test(`${file} means what it meant`, () => {
      // A sandbox file is merged over the defaults, which may gain keys.
      if (file.startsWith('sandbox')) expect(readSandboxFile(file)).toMatchObject(asRead);
      else expect(readScenario(file, cards)).toEqual(asRead);
    });
  }

  test('the settings in .env mean what they meant', () => {
    const settings = Object.entries(env.settings).filter(([, { value }]) => value !== '');

    expect(readSettings({ CHECKOUT_ENV_FILE: 'env' }, '.').given).toEqual({
      ...Object.fromEntries(settings.map(([name, { value, line }]) => [name, { value, from: `env:${line}` }])),
      CHECKOUT_ENV_FILE: { value: 'env', from: 'the environment' },
    });
  });

  test("other programs' variables in .env mean what they meant", () => {
    expect(readSettings({ CHECKOUT_ENV_FILE: 'env' }, '.').others).toEqual(env.others);
  });

  for (const shard of ['1-of-2', '2-of-2']) {
    test(`the record of shard ${shard} is read whole`, ({ project }) => {
      const file = `shard-results/${shard}/run-results/run.json`;

      expect(readRecord(file)).toEqual(project.json(file));
    });
  }

  test("merging the shards keeps each one's Allure results and attachments", () => {
    const resultsIn = (folder) => readdirSync(folder).filter((name) => /-(result|attachment)\./.test(name));
    const stored = ['1-of-2', '2-of-2'].flatMap((shard) => resultsIn(`shard-results/${shard}/allure-results`));
    storeMerged(readShards());

    expect(resultsIn('allure-results')).toEqual(stored.sort());
  });

  test('the shards get the sign-off that they got, under the same policy', ({ project }) => {
    const stored = project.json('signoff/signoff.json');
    const catalogue = stored.flows.map(({ required: _, ...flow }) => flow);
    const policy = readPolicy(undefined, catalogue);

    expect(signOff({ run: readShards().record, catalogue, policy, isRehearsal: true, today: '2027-01-31' })).toEqual({
      ...stored,
      coverage: Array(10).fill(expect.objectContaining({ shown: [] })),
    });
  });

  test('the next sign-off sets the stored one aside unchanged', ({ project }) => {
    const stored = project.read('signoff/signoff.json');
    withdrawSignoff();

    expect(project.read('run-history/previous-signoff.json')).toBe(stored);
  });

  /** The shards' run again on a later night, with both flows passing. */
  function laterNight(subject) {
    const { shardsStartedAt: _, flows, ...record } = readShards().record;
    const passed = flows.map((flow) => ({ ...flow, status: 'passed' }));
    return { ...record, ...subject, startedAt: '2030-01-01T01:00:00.000Z', flows: passed };
  }

  for (const { subject, prefix, change, results } of [
    {
      subject: { shop: 'the reference shop', isReferenceShop: true },
      prefix: 'run-history/standin',
      change: ' nothing is newly failing, fixed or flaky.',
      results: [
        ['passed', 'passed'],
        ['passed', 'passed'],
      ],
    },
    {
      subject: { shop: 'Gift shop', isReferenceShop: false },
      prefix: 'run-history/standin-gift-shop-79fcb3',
      change: '\n  Fixed: KBC and CBC: pays',
      results: [
        ['passed', 'passed', 'passed'],
        ['passed', 'failed', 'passed'],
      ],
    },
  ]) {
    test(`the history of ${subject.shop} goes on`, ({ project }) => {
      expect(recordRun(laterNight(subject)).text).toBe(`Since the last run:${change}`);
      expect(Object.values(project.json(`${prefix}-flows.json`).flows)).toEqual(results);
    });

    test(`Allure's history of ${subject.shop} is kept whole`, ({ project }) => {
      const stored = project.read(`${prefix}-allure.jsonl`);

      expect(recordRun(laterNight(subject)).trendsFile).toBe(project.path(`${prefix}-allure.jsonl`));
      expect(project.read(`${prefix}-allure.jsonl`)).toBe(stored);
    });
  }

  test('shards that the release had merged count once when they are merged again', ({ project }) => {
    const file = 'run-history/standin-gift-shop-79fcb3-flows.json';
    const { flows } = project.json(file);
    recordRun(readShards().record);

    expect(project.json(file).flows).toEqual(flows);
  });

  test("the next exploration replaces the release's files, and leaves the user's", ({ project }) => {
    project.write('explore-results/notes.txt', '');
    new ResultsFolder('explore-results').clear();

    expect(readdirSync('explore-results')).toEqual(['.checkout-harness', 'notes.txt']);
  });
});
