import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { SETTING_NAMES } from '../../helpers/settings/names';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { COMPLAINTS } from '../support/complaint-shops';
import { DEFECTS, HARMLESS } from '../support/defects';
import { FAULTY_SHOPS } from '../support/faulty-shops';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
const lowestIn = (range) => /^>= ?([\d.]+)$/.exec(range ?? '')?.[1].replace(/(\.0)+$/, '') ?? '0';
const nodeThatPackagesNeed = () =>
  Object.values(JSON.parse(read('package-lock.json')).packages)
    .map(({ engines }) => lowestIn(engines?.node))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .at(-1);
const undocumented = (names) => names.filter((name) => !RegExp(`[\`.]${name}[\`.]`).test(read('docs/sandbox.md')));

test('package.json asks for the Node version that the packages need', () => {
  expect(lowestIn(JSON.parse(read('package.json')).engines.node)).toBe(nodeThatPackagesNeed());
});

for (const file of ['README.md', 'scripts/workspace.mjs']) {
  test(`${file} names the Node version that the packages need`, () => {
    expect(read(file)).toContain(`Node ${nodeThatPackagesNeed()} or later`);
  });
}

test('each path in the architecture page exists', () => {
  const folders =
    /(?<=`|\/\/ )(bench|cli|examples|fixtures|flows|helpers|scripts|shop|standin|templates|tests)\/[\w./-]*/g;
  const paths = read('docs/architecture.md').match(folders);

  expect(paths.filter((file) => !existsSync(path.join(ROOT, file)))).toEqual([]);
});

test('each setting is documented', () => {
  expect(undocumented([...SETTING_NAMES])).toEqual([]);
});

test('each key of the sandbox file is documented', () => {
  const { standin: _, ...sandbox } = readSandboxFile(undefined);
  const keys = Object.entries(sandbox).flatMap(([name, section]) => [name, ...Object.keys(section)]);

  expect(undocumented(keys)).toEqual([]);
});

for (const [name, cases] of Object.entries({ DEFECTS, HARMLESS, FAULTY_SHOPS, COMPLAINTS })) {
  test(`the coverage page gives the number of ${name}`, () => {
    const count = Object.keys(cases).length;

    expect(read('docs/coverage.md')).toContain(`| ${count} of ${count} |`);
  });
}
