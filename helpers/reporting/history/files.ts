import { createHash } from 'node:crypto';
import { existsSync, renameSync } from 'node:fs';
import path from 'node:path';
import { OUTPUT, shownPath } from '../../basics/paths';
import { ENGINE_NAMES } from '../../browser/engine';
import { DEFAULT_BASE_URL, isLoopback } from '../../settings/hosts';
import type { RunRecord } from '../run-record';

export type Key = Pick<RunRecord, 'target' | 'host' | 'shop' | 'isReferenceShop' | 'browser' | 'flows'>;
export type HistoryFiles = Record<'flows' | 'allure', string>;

/** Names the history of one shop on one target in one browser, so that a run is compared only with its like. */
export function historyFiles(key: Key): HistoryFiles {
  const { target, host, shop, isReferenceShop } = key;
  const parts =
    shop === undefined
      ? []
      : [target === 'sandbox' && hostPart(host), !isReferenceShop && shopPart(shop), browserPart(key)];
  const start = path.resolve(OUTPUT.history, [target, ...parts].filter(Boolean).join('-'));
  return { flows: `${start}-flows.json`, allure: `${start}-allure.jsonl` };
}

const slug = (text: string): string => (text.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-').slice(0, 60);

/** Names the sandbox's host. A loopback host loses its port, which changes from run to run. */
function hostPart(host: string): string {
  if (host === new URL(DEFAULT_BASE_URL).host) return '';
  return isLoopback(new URL(`http://${host}`)) ? 'loopback' : slug(host);
}

/**
 * Names the browser. Plain Chromium has the files of the releases that recorded no browser. So has a config with several
 * browsers, as its flows' ids name their project.
 */
export function browserPart({ browser = ENGINE_NAMES.chromium, flows }: Key): string {
  return browser === ENGINE_NAMES.chromium || flows.some((flow) => flow.browser) ? '' : `in-${slug(browser)}`;
}

const shopPart = (shop: string): string =>
  `${slug(shop)}-${createHash('sha256').update(shop).digest('hex').slice(0, 6)}`;

/** Renames a damaged file to a free name, and returns a notice for the user. */
export function setAside(file: string): string {
  let name = `${file}.unreadable`;
  for (let number = 2; existsSync(name); number++) name = `${file}.unreadable-${number}`;
  renameSync(file, name);
  return `${shownPath(file)} is damaged or from a newer version of checkout-harness. It was renamed to ${path.basename(name)}.`;
}
