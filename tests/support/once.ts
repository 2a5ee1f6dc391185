import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/**
 * The `once` fixture, with which the tests of one file share a run: `once('name', async () => result)`.
 * The result is kept as JSON, since Playwright starts a new worker after a failed test. Put the tests in a group with
 * `test.describe.configure({ mode: 'default' })`, or several workers will each make the run.
 */
// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
export const once = ({}, use, { file, project, repeatEachIndex }) =>
  use(async (name, run) => {
    const key = createHash('sha256').update([file, name, repeatEachIndex].join()).digest('hex');
    const stored = path.join(project.outputDir, `${key}.json`);
    if (!existsSync(stored)) {
      const outcome = await run().then(
        (result) => ({ result }),
        (error) => ({ error: error.stack }),
      );
      mkdirSync(project.outputDir, { recursive: true });
      writeFileSync(stored, JSON.stringify(outcome));
    }
    const { result, error } = JSON.parse(readFileSync(stored, 'utf8'));
    if (error) throw new Error(`The shared run "${name}" failed: ${error}`);
    return result;
  });
