import { existsSync, readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../basics/paths';
import { runRequest } from './request';
import { runnerOptions } from './runner-state';

/** Lists the bundled scenario files, and those under the current folder or beside the config. */
export function suiteFiles(): string[] {
  const folders = [PACKAGE_ROOT, '.', runnerOptions.read().configFolder]
    .map((root) => path.join(root, 'flows', 'scenarios'))
    .filter((folder) => existsSync(folder));
  return [...new Set(folders.map((folder) => realpathSync(folder)))].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /^[^.~].*\.(ya?ml|json)(\.txt)?$/i.test(path.basename(name)))
      .sort()
      .map((name) => path.relative('.', path.join(folder, name))),
  );
}

/** Lists the scenario files to play: the one that was requested, or else the suite's. */
export function scenarioFiles(): string[] {
  const request = runRequest.read();
  return request.mode === 'scenario' ? [request.file] : suiteFiles();
}
