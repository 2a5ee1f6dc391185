import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, shareRun, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const COVERAGE = readFileSync(path.join(ROOT, 'docs/coverage.md'), 'utf8');
/** The rows of the coverage page that name a flow and say whether it runs on the sandbox. */
const ROWS = [...COVERAGE.matchAll(/^\| .+ \| (.+) \| (yes|no|with an Update URL) \|$/gm)];

const specsIn = (suite) => [...(suite.specs ?? []), ...(suite.suites ?? []).flatMap(specsIn)];

test("each row of the coverage page's tables of flows is checked", () => {
  const tableBodies = COVERAGE.match(/(?<=\| Flow \| On the sandbox \|\n.*\n)(\|.*\n)+/g);

  expect(ROWS.map(([row]) => `${row}\n`).join('')).toBe(tableBodies.join(''));
});

test.describe('the list of bundled flows', () => {
  const test = shareRun(async ({ project }) => {
    const { config, suites } = JSON.parse((await project.flows(['--list', '--reporter=json'])).stdout);
    const flows = specsIn({ suites }).map(({ title, tags, file, line }) => {
      const source = readFileSync(path.resolve(config.rootDir, file), 'utf8').split('\n');
      const fixtures = /async \((.*?)\)/s.exec(source.slice(line - 1).join('\n'))[1];
      return { title, tags, usesBrowser: /\b(shopper|play|page)\b/.test(fixtures) };
    });
    return { flows };
  });

  test('has the tag @browser on exactly the flows that use one', ({ run }) => {
    expect(run.flows.filter(({ usesBrowser, tags }) => usesBrowser !== tags.includes('browser'))).toEqual([]);
    expect(new Set(run.flows.map(({ usesBrowser }) => usesBrowser))).toEqual(new Set([true, false]));
  });

  test('agrees with the coverage page on titles, and on which flows need the stand-in', ({ run }) => {
    const needsStandin = (title) => run.flows.find((flow) => flow.title === title)?.tags.includes('standin');

    expect(ROWS.map(([, title]) => [title, needsStandin(title)])).toEqual(
      ROWS.map(([, title, onSandbox]) => [title, onSandbox === 'no']),
    );
  });
});
