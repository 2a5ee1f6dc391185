import type { ChildProcess } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** Runs a command, and gives the most that any one of `watched` held at a sample. NaN if there was none. */
export async function withPeakMb<T>(
  command: (onStart: (child: ChildProcess) => void) => Promise<T>,
  sampleMs: number,
  watched = (pid: number): number[] => [pid],
): Promise<[T, number]> {
  let peakMb = Number.NaN;
  let sampler: NodeJS.Timeout | undefined;
  const result = await command(({ pid = 0 }) => {
    sampler = setInterval(() => {
      for (const each of watched(pid)) peakMb = Math.max(peakMb || 0, memoryMb(each));
    }, sampleMs);
  }).finally(() => clearInterval(sampler));
  return [result, peakMb];
}

/** A process and all below it, with shared pages counted once. Only Linux tells that. */
function memoryMb(pid: number): number {
  if (!existsSync('/proc/self/smaps_rollup')) return Number.NaN;
  const own = Number(/^Pss: +(\d+)/m.exec(read(`${pid}/smaps_rollup`))?.[1] ?? 0) / 1024;
  return childrenOf(pid).reduce((sum, child) => sum + memoryMb(child), own);
}

/** Playwright's workers below a process. */
export function workersOf(pid: number): number[] {
  return childrenOf(pid).flatMap((child) =>
    /workerProcessEntry/.test(read(`${child}/cmdline`)) ? child : workersOf(child),
  );
}

function childrenOf(pid: number): number[] {
  const tasks = unlessEnded(() => readdirSync(`/proc/${pid}/task`)) ?? [];
  return tasks.flatMap((task) => read(`${pid}/task/${task}/children`).match(/\d+/g) ?? []).map(Number);
}

const read = (file: string): string => unlessEnded(() => readFileSync(`/proc/${file}`, 'utf8')) ?? '';

function unlessEnded<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
