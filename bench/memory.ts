import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** A process and all below it, with shared pages counted once. Only Linux tells that. */
export function memoryMb(pid: number): number {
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
