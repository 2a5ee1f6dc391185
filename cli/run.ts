import { exitCodeOf, isLookOnly, runSuite } from './suite';

export default async function run(args: string[]): Promise<number> {
  const { record, exitCode, wasStopped } = await runSuite(args);
  if (record && !isLookOnly(args)) return exitCodeOf(record) || Math.min(exitCode ?? 1, 1);
  if (wasStopped || exitCode === null) return 3;
  // Playwright has said what was wrong with the arguments or the config.
  return exitCode === 0 ? 0 : 2;
}
