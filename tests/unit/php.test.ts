import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Engine } from 'php-parser';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

// Biome and tsc do not read PHP, and the tests have no PHP to run it.

const FILES = ['examples', 'templates'].flatMap((folder) =>
  readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.php'))
    .map((name) => path.join(folder, name)),
);

test('the PHP files are found', () => {
  expect(FILES).toContain(path.join('templates', 'checkout-harness-time.php'));
});

for (const file of FILES) {
  test(`${file} is valid PHP, with strict types`, () => {
    const [first] = new Engine({}).parseCode(readFileSync(path.join(ROOT, file), 'utf8'), file).children;

    expect(first).toMatchObject({
      kind: 'declare',
      directives: [{ key: { name: 'strict_types' }, value: { value: '1' } }],
    });
  });
}
