import { z } from 'zod';
import { InheritedValue } from './inherited-value';

/** A module's path from the code's root, without an extension. The config finds it in its own copy of the package. */
const ownModule = z.string();
const reporter = z.strictObject({ module: ownModule, options: z.json().optional() }).readonly();

const common = z.strictObject({
  /** The command that started the runner, and the file in which it expects the record. Absent under plain Playwright. */
  command: z.strictObject({ pid: z.int().positive(), recordFile: z.string() }).readonly().optional(),
  /** The folder for traces and screenshots, in place of the config's. */
  output: z.string().optional(),
  /** The value of `--release`. */
  release: z.string().optional(),
});

const schema = z.discriminatedUnion('mode', [
  // Runs the selected flows and stores the results. `quiet` leaves the console to a reporter of the user's.
  common.extend({ mode: z.literal('suite'), quiet: z.boolean().optional(), reporter: reporter.optional() }),
  // Lists every flow, whatever the config selects, for a reporter of the command's.
  common.extend({ mode: z.literal('catalogue'), reporter }),
  // Plays one scenario file, and collects evidence of each step.
  common.extend({ mode: z.literal('scenario'), file: z.string() }),
  // Runs a test file of the command's own on the user's shop. That file validates its `parameters`.
  common.extend({
    mode: z.literal('internal'),
    project: z.string(),
    testFile: ownModule,
    workers: z.int().positive().optional(),
    parameters: z.json(),
  }),
]);

/** What a command asks of Playwright's runner. Without a command, it runs the suite. */
export type RunRequest = Readonly<z.output<typeof schema>>;
export const runRequest = new InheritedValue('CHECKOUTHARNESS_REQUEST', schema.readonly(), { mode: 'suite' });

/** Returns the parameters of an internal run's test file. */
export function testParameters<Schema extends z.ZodType>(expected: Schema): z.output<Schema> {
  const request = runRequest.read();
  return expected.parse(request.mode === 'internal' ? request.parameters : undefined);
}
