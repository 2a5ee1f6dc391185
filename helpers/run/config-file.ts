import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { modulePath } from '../basics/paths';

export const BUNDLED_CONFIG = modulePath('playwright.config');

/** A project's playwright.config may be for its other tests. It counts only if it is made with our function. */
export function defaultConfigFile(): string {
  const named = (base: string): string[] =>
    ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
      .map((extension) => `${base}.config.${extension}`)
      .filter((file) => existsSync(file));
  const isOurs = (file: string): boolean => readFileSync(file, 'utf8').includes('defineCheckoutConfig');
  return path.resolve(named('checkout')[0] ?? named('playwright').find(isOurs) ?? BUNDLED_CONFIG);
}
