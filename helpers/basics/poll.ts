import { setTimeout as pause } from 'node:timers/promises';

/** Reads until `isDone` or the time is up, and returns the last value either way. */
export async function poll<T>(read: () => Promise<T>, isDone: (value: T) => boolean, timeoutMs: number): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  for (let interval = 25; ; interval = Math.min(interval * 1.5, 1000)) {
    const value = await read();
    if (isDone(value) || Date.now() >= deadline) return value;
    await pause(Math.min(interval, deadline - Date.now()));
  }
}
