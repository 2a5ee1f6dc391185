import { readFileSync } from 'node:fs';
import path from 'node:path';
import { COMPLAINTS } from '../support/complaint-shops';
import { DEFECTS, HARMLESS } from '../support/defects';
import { FAULTY_SHOPS } from '../support/faulty-shops';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
const specsIn = (suite) => [...(suite.specs ?? []), ...(suite.suites ?? []).flatMap(specsIn)];

test('the coverage page names flows that exist, and says rightly where they run', async ({ project }) => {
  const specs = specsIn(JSON.parse((await project.flows(['--list', '--reporter=json'])).stdout));
  const page = read('docs/coverage.md');
  const rows = [...page.matchAll(/^\| .+ \| (.+) \| (yes|no|with an Update URL) \|$/gm)];

  expect(rows.length).toBeGreaterThan(50);
  for (const [, title, onSandbox] of rows) {
    expect(specs.find((spec) => spec.title === title)?.tags.includes('standin'), title).toBe(onSandbox === 'no');
  }
  for (const played of [DEFECTS, HARMLESS, FAULTY_SHOPS, COMPLAINTS].map((list) => Object.keys(list).length)) {
    expect(page).toContain(`| ${played} of ${played} |`);
  }
});

test('a bundled flow is tagged @browser exactly if it uses one', async ({ project }) => {
  const { config, suites } = JSON.parse((await project.flows(['--list', '--reporter=json'])).stdout);
  const usesBrowser = ({ file, line }) => {
    const source = readFileSync(path.resolve(config.rootDir, file), 'utf8').split('\n');
    return /\b(shopper|play|page)\b/.test(/async \((.*?)\)/s.exec(source.slice(line - 1).join('\n'))[1]);
  };
  const specs = specsIn({ suites });

  expect(specs.filter((spec) => usesBrowser(spec) !== spec.tags.includes('browser'))).toEqual([]);
  expect(new Set(specs.map(usesBrowser))).toEqual(new Set([true, false]));
});
