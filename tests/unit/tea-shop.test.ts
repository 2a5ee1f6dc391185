import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
const codeBlocksIn = (page) => [...read(page).matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code]) => code);

test("docs/own-shop.md shows the tea shop's whole adapter", () => {
  expect(codeBlocksIn('docs/own-shop.md')).toContain(read('examples/tea-shop/shop.ts'));
});

for (const name of ['orders', 'operate']) {
  test(`docs/own-shop.md shows the tea shop's ${name}()`, () => {
    const source = read('examples/tea-shop/back-office.ts').trimEnd().split('\n\n');

    expect(codeBlocksIn('docs/own-shop.md')).toContain(
      `${source.find((part) => part.includes(`function ${name}(`))}\n`,
    );
  });
}
