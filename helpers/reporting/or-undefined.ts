/** Returns what `read` returns, or undefined if it throws, for example on a missing or damaged file. */
export function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
