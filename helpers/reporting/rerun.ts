import type { TestCase } from '@playwright/test/reporter';
import { commandLine } from '../paths';

/** The command that runs one flow again. What a shell or a pattern might act on becomes a wildcard. */
export function rerunCommand({ title }: Pick<TestCase, 'title'>): string {
  return `${commandLine('run')} --grep="${title.replace(/[^A-Za-z0-9 ,:-]/g, '.')}"`;
}
