import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
const codeBlocksIn = (page) => [...read(page).matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code]) => code);

test("docs/own-shop.md shows the tea shop's whole adapter", () => {
  expect(codeBlocksIn('docs/own-shop.md')).toContain(read('examples/tea-shop/shop.ts'));
});

test("docs/rules.md shows the tea shop's books()", () => {
  expect(codeBlocksIn('docs/rules.md')).toContain(read('examples/tea-shop/back-office.ts').split('\n\n').at(-1));
});
