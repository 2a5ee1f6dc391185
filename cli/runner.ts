import path from 'node:path';

// Starts Playwright's runner, which prints a wrong argument or config with its stack. Only the user's frames are kept.
// It imports none of our modules: Playwright would not cache such a one, and each worker would load Babel for it.

const NOT_THE_USERS = [
  'node:',
  'node_modules',
  ...['cli', 'fixtures', 'helpers'].map((name) => path.join(__dirname, '..', name)),
];

function withUsersFrames({ message, stack = '' }: Error): string {
  const frames = stack.match(/^\s+at .*:\d+\)?$/gm) ?? [];
  return [message || stack, ...frames.filter((frame) => !NOT_THE_USERS.some((part) => frame.includes(part)))].join(
    '\n',
  );
}

const print = console.error;
console.error = (...parts: unknown[]): void =>
  parts.length === 1 && parts[0] instanceof Error ? print(withUsersFrames(parts[0])) : print(...parts);

require('@playwright/test/cli');
