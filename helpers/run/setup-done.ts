let isDone = false;

/** Whether every global set-up has succeeded. If so, an error before the first flow comes from loading the flows. */
export const isSetupDone = (): boolean => isDone;

/** Runs as the last global set-up, in the same process as the reporters. */
export default function markSetupDone(): void {
  isDone = true;
}
