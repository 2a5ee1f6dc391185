import { setTimeout as pause } from 'node:timers/promises';

const MAX_INTERVAL_MS = 1000;

/** The first pause between two reads, and by how much each pause is longer than the one before. */
export interface Pace {
  firstMs: number;
  factor: number;
}

const QUICK_PACE: Pace = { firstMs: 25, factor: 1.5 };
/** For waiting on the books, as each read is a request to the user's shop. */
export const SHOP_PACE: Pace = { firstMs: 50, factor: 2 };
/** For watching books that are expected to stay as they are. Nothing waits for the moment at which they change. */
export const WATCH_PACE: Pace = { firstMs: 300, factor: 2.5 };

/** Reads until `isDone` or the time is up, and returns the last value either way. */
export async function poll<T>(
  read: () => Promise<T>,
  isDone: (value: T) => boolean,
  timeoutMs: number,
  { firstMs, factor }: Pace = QUICK_PACE,
): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  for (let interval = firstMs; ; interval = Math.min(interval * factor, MAX_INTERVAL_MS)) {
    const value = await read();
    if (isDone(value) || Date.now() >= deadline) return value;
    await pause(Math.min(interval, deadline - Date.now()));
  }
}
