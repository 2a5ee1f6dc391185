import { readFileSync } from 'node:fs';
import path from 'node:path';
import { SETTING_NAMES } from '../../helpers/settings/names';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');

test('the Node version that is asked for is enough for every package', () => {
  const { node } = JSON.parse(read('package.json')).engines;
  const least = (range) => /^>= ?([\d.]+)$/.exec(range ?? '')?.[1].replace(/(\.0)+$/, '') ?? '0';
  const needed = Object.values(JSON.parse(read('package-lock.json')).packages).map(({ engines }) => engines?.node);
  const highest = needed
    .map(least)
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .at(-1);

  expect(least(node)).toBe(highest);
  for (const file of ['README.md', 'scripts/workspace.mjs']) expect(read(file)).toContain(`Node ${highest} or later`);
});

test('each setting and each key of the sandbox file is documented', () => {
  const { standin: _, ...sandbox } = readSandboxFile(undefined);
  const keys = Object.entries(sandbox).flatMap(([name, section]) => [name, ...Object.keys(section)]);
  const page = read('docs/sandbox.md');

  expect([...SETTING_NAMES, ...keys].filter((name) => !new RegExp(`[\`.]${name}[\`.]`).test(page))).toEqual([]);
});
