import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { ROOT, WITH_LOADER } from '../support/project';

test.beforeEach(({ project }) => Object.assign(project.env, WITH_LOADER));

test('its adapter stays under 40 lines, and is the one that the manual shows', () => {
  const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
  const adapter = read('examples/tea-shop/shop.ts');

  expect(adapter.trimEnd().split('\n').length).toBeLessThan(40);
  expect(read('docs/own-shop.md')).toContain(adapter);
  expect(read('docs/rules.md')).toContain(read('examples/tea-shop/back-office.ts').split('\n\n').at(-1));
});
