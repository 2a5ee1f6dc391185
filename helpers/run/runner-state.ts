import { z } from 'zod';
import { InheritedValue } from './inherited-value';

const strings = z.array(z.string()).readonly();

const options = z.strictObject({
  /** `1-of-3` in a sharded run. */
  shard: z.string().optional(),
  /** What paths in the config are relative to. */
  configFolder: z.string().default('.'),
  /** The config's `tag`, which every flow gets. */
  runTags: strings.default([]),
  /** Where flows write their traces and screenshots. Absent if Playwright manages those folders. */
  artifactFolders: strings.optional(),
  /** Set by our reporter. Absent if `--reporter` or the config has replaced it. */
  isRecorded: z.boolean().optional(),
});

/** What the runner resolved from its arguments and config. Workers load the config too, but get no arguments. */
export const runnerOptions = new InheritedValue('CHECKOUTHARNESS_OPTIONS', options.readonly(), {});

const setup = z.strictObject({
  browser: z.string().optional(),
  /** Set if the base URL turned out to be a stand-in's. */
  standin: z.object({ hasControls: z.boolean() }).readonly().optional(),
  /** Where workers subscribe to the calls that reach the public Update URL. */
  relayUrl: z.string().optional(),
  /** The folder of the files that workers share. */
  sharedFolder: z.string().optional(),
});

/** What the global set-up found. Empty in a process that has none, such as a command's. */
export const setupResult = new InheritedValue('CHECKOUTHARNESS_SETUP', setup.readonly(), {});
