import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** Returns a path under `name` that the tests of one file share, and that outlives their worker. */
export const sharedPath = ({ file, project, repeatEachIndex }, name) =>
  path.join(project.outputDir, createHash('sha256').update([file, name, repeatEachIndex].join()).digest('hex'));

/**
 * The `once` fixture, with which the tests of one file share a run: `once('name', async () => result)`.
 * The result is saved as JSON, since Playwright starts a new worker after a failed test. Put the tests in a group with
 * `test.describe.configure({ mode: 'default' })`, or several workers will each make the run.
 */
// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
export const once = async ({}, use, testInfo) => {
  const unfinished = new Set();
  await use(async (name, run) => {
    const file = `${sharedPath(testInfo, name)}.json`;
    if (!existsSync(file)) {
      mkdirSync(path.dirname(file), { recursive: true });
      unfinished.add(file);
      const outcome = await run().then(
        (result) => ({ result }),
        (error) => ({ error: error.stack }),
      );
      writeFileSync(file, JSON.stringify(outcome));
      unfinished.delete(file);
    }
    const { result, error } = JSON.parse(readFileSync(file, 'utf8'));
    if (error) throw new Error(`The shared run "${name}" failed: ${error}`);
    return result;
  });
  // Otherwise each later test would start a run that hangs, and wait for its own timeout.
  for (const file of unfinished) writeFileSync(file, JSON.stringify({ error: 'It did not finish in time.' }));
};
