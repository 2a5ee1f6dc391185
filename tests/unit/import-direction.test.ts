import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, shareRun, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const BIOME = path.join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
const under = (parent, names) => names.split(' ').map((name) => `${parent}/${name}`);
const SEPARATE_COMMANDS = under('cli', 'doctor explore init repro standin signoff');

/** A folder may import only from those after it. */
const ORDER = [
  ...SEPARATE_COMMANDS,
  ...under('cli', 'merge run'),
  'flows',
  ...under('fixtures', 'runner scenarios rules matchers actors flow woocommerce adapter'),
  'shop',
  ...under('helpers', 'reporting browser purchase provider settings secrets files run basics'),
];
const FOLDERS = [...ORDER, 'standin'];

function isAllowed(from, to) {
  if (from === 'standin' || to === 'standin' || SEPARATE_COMMANDS.includes(to)) return false;
  if (to.startsWith('cli/') && from !== 'cli/signoff' && from !== 'cli/merge') return false;
  if (from === 'flows') return to.startsWith('fixtures/');
  return ORDER.indexOf(from) < ORDER.indexOf(to);
}

test('every folder has a place in the order', () => {
  const foldersIn = (parent) =>
    readdirSync(path.join(ROOT, parent), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => `${parent}/${name}`);

  expect(['cli', 'fixtures', 'helpers'].flatMap(foldersIn).filter((folder) => !ORDER.includes(folder))).toEqual([]);
});

test.describe('Biome, on a project in which each folder imports from every other', () => {
  const test = shareRun(async ({ project }) => {
    const { vcs: _, $schema: __, ...config } = JSON.parse(readFileSync(path.join(ROOT, 'biome.json'), 'utf8'));
    project.write('biome.json', JSON.stringify(config));
    for (const from of FOLDERS) {
      const imports = FOLDERS.map((to) => `import { value } from '${path.posix.relative(from, to) || '.'}/module';\n`);
      project.write(`${from}/importer.ts`, imports.join(''));
    }
    const args = [BIOME, 'lint', '--only=style/noRestrictedImports', '--reporter=github', '--max-diagnostics=none'];
    const { stdout } = spawnSync(process.execPath, args, { cwd: project.folder, encoding: 'utf8' });
    return stdout.replaceAll('\\', '/').replaceAll(`${project.folder.replaceAll('\\', '/')}/`, '');
  });

  for (const from of FOLDERS) {
    test(`lets ${from} import only from the folders below it`, ({ run }) => {
      const isRefused = (to) => run.includes(`file=${from}/importer.ts,line=${FOLDERS.indexOf(to) + 1},`);
      const others = FOLDERS.filter((to) => to !== from);

      expect(others.filter((to) => !isRefused(to))).toEqual(others.filter((to) => isAllowed(from, to)));
    });
  }
});
