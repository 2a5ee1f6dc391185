import path from 'node:path';
import { inspect } from 'node:util';
import { withoutInternalFrames } from '../../cli/runner-stderr';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const USERS = '    at mine (/shop/checkout.config.ts:2:22)';
const PROGRAM = `    at async run (${path.join('/shop/node_modules/playwright/lib/program.js')}:55:7)`;
const OTHERS = [
  '    at Array.map (<anonymous>)',
  `    at define (${path.join(ROOT, 'fixtures/config.ts')}:30:3)`,
  '    at load (/shop/node_modules/tool/index.js:1:1)',
  '    at Module._compile (node:internal/modules/cjs/loader:1521:14)',
];

/** Returns what console.error prints for an error with these frames. */
const printed = (error, frames, colors = false) =>
  `${inspect(Object.assign(error, { stack: [String(error), ...frames].join('\n') }), { colors })}\n`;

for (const [name, text] of Object.entries({
  'a plain error': printed(new Error('Wrong.'), [USERS, ...OTHERS]),
  'an error of another class': printed(new TypeError('Wrong.'), [...OTHERS, USERS]),
  'an error with properties': printed(Object.assign(new Error('Wrong.'), { loc: { line: 1 } }), [...OTHERS, USERS]),
  'an error with a cause': printed(new Error('Wrong.', { cause: new Error('Inner.') }), [USERS, ...OTHERS]),
  'an error in colour': printed(new Error('Wrong.'), [USERS, ...OTHERS], true),
})) {
  test(`${name} is reduced to its message and the user's frames`, () => {
    expect(withoutInternalFrames(text, false)).toBe(`Wrong.\n${USERS}\n`);
  });
}

test('every line of a message stays, and so does a warning before it', () => {
  const text = `A warning\n${printed(new Error('One\nError: two'), OTHERS)}`;

  expect(withoutInternalFrames(text, false)).toBe('A warning\nOne\nError: two\n');
});

test('text without frames is left as it is', () => {
  expect(withoutInternalFrames('Error: \x1b[31mred\x1b[0m\n', false)).toBe('Error: \x1b[31mred\x1b[0m\n');
});

test('an error that a flow prints keeps its whole stack', () => {
  const text = printed(new Error('Logged.'), [USERS, ...OTHERS]);

  expect(withoutInternalFrames(text, true)).toBe(text);
});

test("an error that ends Playwright's command is reduced even after the start", () => {
  expect(withoutInternalFrames(printed(new Error('Wrong.'), [USERS, PROGRAM]), true)).toBe(`Wrong.\n${USERS}\n`);
});
