import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { modulePath } from '../basics/paths';

export const BUNDLED_CONFIG = modulePath('playwright.config');

/** Finds the config. A playwright.config may be for other tests, so it counts only if it uses defineCheckoutConfig. */
export function defaultConfigFile(): string {
  const named = (base: string): string[] =>
    ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
      .map((extension) => `${base}.config.${extension}`)
      .filter((file) => existsSync(file));
  const isOurs = (file: string): boolean => readFileSync(file, 'utf8').includes('defineCheckoutConfig');
  return path.resolve(named('checkout')[0] ?? named('playwright').find(isOurs) ?? BUNDLED_CONFIG);
}
