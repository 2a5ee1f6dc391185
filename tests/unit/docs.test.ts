import { existsSync, readdirSync, readFileSync } from 'node:fs';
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

const PAGES = ['README.md', ...readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((file) =>
  file.endsWith('.md'),
);
const proseOf = (file) => read(file).replace(/^( *)```.*?^\1```/gms, '');
const anchorsIn = (file) =>
  (proseOf(file).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('each link in the docs leads to a file and a heading that exist', () => {
  const broken = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, name, anchor]) => {
        const file = name ? path.join(path.dirname(page), name) : page;
        return !existsSync(path.join(ROOT, file)) || (anchor && !anchorsIn(file).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );

  expect(broken).toEqual([]);
});

test('the README links to each page', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`](${page}`))).toEqual([]);
});

test("the docs name the tarball of the package's version, and have its upgrade steps", () => {
  const { version } = JSON.parse(read('package.json'));
  const tarballs = PAGES.flatMap((page) => read(page).match(/checkout-harness-[\d.]+tgz/g) ?? []);

  expect(new Set(tarballs)).toEqual(new Set([`checkout-harness-${version}.tgz`]));
  expect(read('docs/upgrading.md')).toContain(`## Upgrading to ${version.replace(/\.\d+$/, '')}\n`);
});
