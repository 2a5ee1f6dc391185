import type { FlowSelector } from '../reporting/journeys';

/** What a command tells Playwright's runner, and the runner its workers. Both travel in one environment variable. */
export interface Handover {
  /** Where the runner hands its record back. It is there, and empty, from when the runner has taken its arguments. */
  recordFile?: string;
  /** The command's process. The runner stops when it is gone. */
  commandPid?: number;
  /** Set when the user chose a console reporter of their own. */
  quiet?: boolean;
  /** `1-of-3` in a sharded run. */
  shard?: string;
  /** From `--release`. */
  release?: string;
  /** From `--output`. */
  output?: string;
  /** Set when the flows are only listed, for a sign-off. */
  catalogue?: boolean;
  /** What paths in the config are relative to. */
  configFolder?: string;
  /** The config's `tag`, which every flow gets. */
  runTags?: string[];
  /** Where flows keep their traces and screenshots, unless Playwright is in charge of that. */
  artifactFolders?: string[];
  /** Set once every global set-up has succeeded. */
  isSetUp?: boolean;
  /** The one scenario file to play. */
  repro?: string;
  /** Where workers get the stories that `explore` wants played, and how many of them there are by default. */
  explore?: { port: number; token: string; batches: number; workers: number };
  /** The file for the doctor's findings on the shop. */
  doctor?: string;
  /** What the sign-off policy leaves out. */
  leftOut?: (FlowSelector & { reason: string })[];
  browser?: string;
  /** Set when the base URL turned out to be a stand-in's. */
  standin?: { hasControls: boolean };
  /** A file that exists once the sandbox is known to be down. */
  outageFile?: string;
  /** Where workers tell each other which shops can be worked. */
  shopsFolder?: string;
  /** Where workers put the secrets that they come across. */
  secretsFile?: string;
  /** Where workers subscribe to the calls that reach the public Update URL. */
  relayUrl?: string;
}

const VARIABLE = 'CHECKOUTHARNESS_HANDOVER';

export const handover = (): Handover => JSON.parse(process.env[VARIABLE] ?? '{}');

/** Whether the runner's tests are no flows, so that its record is neither printed nor stored. */
export const isInternalRun = ({ explore, doctor }: Handover = handover()): boolean => Boolean(explore ?? doctor);

export const handoverVariable = (values: Handover): Record<string, string> => ({ [VARIABLE]: JSON.stringify(values) });

export function handOver(values: Handover): void {
  Object.assign(process.env, handoverVariable({ ...handover(), ...values }));
}
