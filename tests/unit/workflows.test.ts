import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

/** The oldest major version that each action may have. Earlier ones run on a Node that GitHub has retired. */
const OLDEST = { checkout: 6, 'setup-node': 6, cache: 5, 'upload-artifact': 7, 'download-artifact': 8 };
const FOLDER = '.github/workflows';

for (const file of [
  ...readdirSync(path.join(ROOT, FOLDER)).map((name) => `${FOLDER}/${name}`),
  'templates/nightly.yml',
]) {
  const text = readFileSync(path.join(ROOT, file), 'utf8');
  const { jobs, concurrency } = parse(text);
  const steps = Object.values(jobs).flatMap((job) => job.steps);

  test(`${file} uses no outdated action`, () => {
    const isCurrent = (action) => {
      const [, name, major] = /^actions\/([\w-]+).*@v(\d+)$/.exec(action) ?? [];
      return Number(major) >= OLDEST[name];
    };

    expect(steps.flatMap(({ uses }) => uses ?? []).filter((action) => !isCurrent(action))).toEqual([]);
  });

  test(`${file} gives each job a timeout`, () => {
    expect(Object.keys(jobs).filter((name) => !jobs[name]['timeout-minutes'])).toEqual([]);
  });

  test(`${file} runs each job on the current LTS of Node`, () => {
    for (const { strategy, steps } of Object.values(jobs)) {
      const versions = strategy?.matrix.node ?? steps.map((step) => step.with?.['node-version']);

      expect(versions).toContain('lts/*');
    }
  });

  if (text.includes('CHECKOUT_TARGET: sandbox')) {
    test(`${file} waits for other workflows that use the sandbox account`, () => {
      expect(concurrency).toBe('checkout-nightly');
    });
  }
}
