import { existsSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { writeAtomically } from '../../basics/write-atomically';
import { type Scrubs, scrubDocument } from '../../secrets/scrub-json';
import { orUndefined } from '../or-undefined';
import { setAside } from './files';

const entry = z.object({
  uuid: z.string(),
  timestamp: z.number(),
  testResults: z.record(z.string(), z.object({ status: z.string() })),
});

const timeOf = (line: string): number | undefined => orUndefined(() => entry.parse(JSON.parse(line)).timestamp);

/**
 * Prepares Allure's history, which has a run per line. Drops damaged lines, which would stop every later report, and
 * the runs since `dropFrom`. Returns a notice for the user if the file was damaged.
 */
export function prepareTrends(file: string, dropFrom = Number.POSITIVE_INFINITY, scrubs?: Scrubs): string | undefined {
  if (!existsSync(file)) return undefined;
  const stored = readFileSync(file, 'utf8');
  const lines = (stored.match(/.*\S.*/g) ?? []).map((line) => ({ line, time: timeOf(line) }));
  const isDamaged = lines.some(({ time }) => time === undefined);
  const notice = isDamaged ? `${setAside(file)} The undamaged runs in it stay in the history.` : undefined;
  const kept = lines.map(({ line, time }) => (time !== undefined && time < dropFrom ? `${line}\n` : '')).join('');
  const clean = scrubs ? scrubDocument(kept, scrubs) : kept;
  if (notice || clean !== stored) writeAtomically(file, clean);
  return notice;
}
