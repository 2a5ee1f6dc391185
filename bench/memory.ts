import { existsSync, readdirSync, readFileSync } from 'node:fs';

/**
 * Samples memory while a command runs, and returns its result with the peak of any one process tree. `findPids` picks
 * the trees below this process: by default, the command's own. The peak is NaN if nothing was sampled.
 */
export async function withPeakMb<T>(
  running: Promise<T>,
  sampleMs: number,
  findPids = childrenOf,
): Promise<[T, number]> {
  let peakMb = Number.NaN;
  const sampler = setInterval(() => {
    for (const pid of findPids(process.pid)) peakMb = Math.max(peakMb || 0, memoryMb(pid));
  }, sampleMs);
  return [await running.finally(() => clearInterval(sampler)), peakMb];
}

/** Measures a process and its descendants, with shared pages counted once. Only Linux reports that. */
function memoryMb(pid: number): number {
  if (!existsSync('/proc/self/smaps_rollup')) return Number.NaN;
  const own = Number(/^Pss: +(\d+)/m.exec(read(`${pid}/smaps_rollup`))?.[1] ?? 0) / 1024;
  return childrenOf(pid).reduce((sum, child) => sum + memoryMb(child), own);
}

/** Finds Playwright's workers among a process's descendants. */
export function workersOf(pid: number): number[] {
  return childrenOf(pid).flatMap((child) =>
    /workerProcessEntry/.test(read(`${child}/cmdline`)) ? child : workersOf(child),
  );
}

function childrenOf(pid: number): number[] {
  const tasks = unlessExited(() => readdirSync(`/proc/${pid}/task`)) ?? [];
  return tasks.flatMap((task) => read(`${pid}/task/${task}/children`).match(/\d+/g) ?? []).map(Number);
}

const read = (file: string): string => unlessExited(() => readFileSync(`/proc/${file}`, 'utf8')) ?? '';

function unlessExited<T>(readProc: () => T): T | undefined {
  try {
    return readProc();
  } catch {
    return undefined;
  }
}
