import { statSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';

/** The arguments of `playwright test` that the harness reads. */
export interface RunnerArguments {
  config?: string;
  tsconfig?: string;
  output?: string;
  /** `1-of-3` for `--shard=1/3`. */
  shard?: string;
  /** The values of `--reporter`, which would replace our reporters. */
  reporters: string[];
  addedReporters: string[];
  /** Whether the runner only lists the flows, or opens Playwright's UI. */
  isLookOnly: boolean;
  passesWithNoFlows: boolean;
  /** Returns all arguments except these options and their values. */
  without(...options: string[]): string[];
}

const WITH_VALUE = ['tsconfig', 'output', 'shard', 'reporter', 'add-reporter'];
const OPTIONS = {
  ...Object.fromEntries(WITH_VALUE.map((name) => [name, { type: 'string' }] as const)),
  config: { type: 'string', short: 'c' },
  // Declared so that a pattern which starts with a dash is not read as an option.
  grep: { type: 'string', short: 'g' },
  'grep-invert': { type: 'string', short: 'G' },
} as const;

/** Parses the arguments leniently. Playwright reports whatever is wrong with them. */
export function readArguments(args: string[]): RunnerArguments {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const options = tokens.filter((token) => token.kind === 'option');
  const values = (name: string): string[] => options.flatMap((option) => (option.name === name && option.value) || []);
  const has = (pattern: RegExp): boolean => options.some(({ name }) => pattern.test(name));
  const [, current, total] = /^(\d+)\/(\d+)$/.exec(values('shard').at(-1)?.trim() ?? '') ?? [];
  return {
    config: values('config').at(-1),
    tsconfig: values('tsconfig').at(-1),
    output: values('output').at(-1),
    shard: current && `${Number(current)}-of-${Number(total)}`,
    reporters: values('reporter'),
    addedReporters: values('add-reporter'),
    isLookOnly: has(/^(list|ui|ui-\w+)$/),
    passesWithNoFlows: has(/^pass-with-no-tests$/),
    without: (...names) => {
      const dropped = options
        .filter(({ name, value }) => names.includes(name) && value)
        .flatMap(({ index, inlineValue }) => (inlineValue ? [index] : [index, index + 1]));
      return args.filter((_, index) => !dropped.includes(index));
    },
  };
}

/** Returns the folder that Playwright resolves the config's paths against. */
export function configFolderOf({ config = '.' }: RunnerArguments): string {
  return path.resolve(statSync(config, { throwIfNoEntry: false })?.isFile() ? path.dirname(config) : config);
}

/** Returns this process's arguments if it is `playwright test`. Workers and an editor's server load the config too. */
export function ownArguments(): RunnerArguments | undefined {
  const [, , command, ...args] = process.argv;
  return command === 'test' ? readArguments(args) : undefined;
}
