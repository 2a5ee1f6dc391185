import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { InputError } from '../basics/errors';
import { advice, quoted } from '../files/suggest';
import { scrubStreams } from '../secrets/scrub-streams';
import { DEFAULT_BASE_URL, hostProblem } from './hosts';
import { CREDENTIALS, type SettingName } from './names';
import { refuseChangesByDotenv } from './plain-dotenv';
import { escapeProxyLogins, type ProxySettings, proxySettings } from './proxy';
import { readSandboxFile, type Sandbox } from './sandbox-file';
import { type Scrubbers, scrubbersFor } from './secrets';
import { gatherSettings, type Sources } from './sources';

export const DEFAULT_SANDBOX_FILE = 'sandbox.yaml';
/**
 * Flows on a sandbox mostly wait, so more of them run at once than there are cores. Each worker and its browser cost
 * about 3 s of CPU to start, so on 2 cores more than this are slower. Sharing one browser between workers saves nothing.
 */
const CONCURRENCY_WHILE_WAITING = 10;
/** A shop takes as long to start with a short page timeout as with a long one. */
const MIN_START_MS = 30_000;

/** Where the provider is, and how to sign in. */
export interface ProviderAccount {
  baseUrl: string;
  merchantKey: string;
  username: string;
  password: string;
}

export type Target = 'standin' | 'sandbox';

export interface Settings extends Sources, Scrubbers {
  target: Target;
  /** Absent for the stand-in, which is started later. */
  account?: ProviderAccount;
  sandbox: Sandbox;
  sandboxFile?: string;
  /** `startMs` is the deadline of the adapter's `start`, and `adapterMs` that of its other members. */
  timeouts: { paymentMs: number; pageMs: number; pendingMs: number; adapterMs: number; startMs: number };
  browser?: string;
  updatePort?: number;
  concurrency: number;
  proxy: ProxySettings;
}

export function readSettings(env: NodeJS.ProcessEnv, folder: string): Settings {
  const sources = gatherSettings(env, folder);
  const { given } = sources;
  const refuse = (name: SettingName, problem: string): never => {
    throw new InputError(`${name} (from ${given[name]?.from}) ${problem}`);
  };
  const number = (name: SettingName, max: number): number | undefined => {
    const value = given[name]?.value;
    if (value === undefined) return undefined;
    return /^[1-9]\d*$/.test(value) && Number(value) <= max
      ? Number(value)
      : refuse(name, `must be a whole number from 1 to ${max}.`);
  };

  const sandboxPath = path.resolve(folder, given.CHECKOUT_SANDBOX_FILE?.value ?? DEFAULT_SANDBOX_FILE);
  const sandboxFile =
    given.CHECKOUT_SANDBOX_FILE || existsSync(sandboxPath) ? path.relative('.', sandboxPath) || '.' : undefined;
  const sandbox = readSandboxFile(sandboxFile);

  const baseUrl = given.CHECKOUT_BASE_URL?.value ?? DEFAULT_BASE_URL;
  const { reason = pathRefusal(baseUrl), isUnlisted } = hostProblem(baseUrl, sandbox.hosts) ?? {};
  if (reason) refuse('CHECKOUT_BASE_URL', isUnlisted ? reason : `${reason}. The default is ${DEFAULT_BASE_URL}`);

  const target = targetOf(given, refuse);
  const account = target === 'sandbox' ? accountOf(given, baseUrl.replace(/\/+$/, ''), refuse) : undefined;
  const proxy = proxySettings({ ...sources.others, ...env });
  return {
    ...sources,
    target,
    account,
    sandbox,
    sandboxFile,
    proxy,
    timeouts: timeoutsOf(sandbox, target),
    browser: given.CHECKOUT_BROWSER?.value,
    updatePort: number('CHECKOUT_UPDATE_PORT', 65_535),
    concurrency:
      number('CHECKOUT_CONCURRENCY', 64) ??
      (settleMsOf(sandbox, target) >= 500 ? CONCURRENCY_WHILE_WAITING : Math.min(availableParallelism(), 8)),
    ...scrubbersFor(sources, env, sandbox, proxy),
  };
}

/** Returns how long a payment takes to settle. Flows need this to tell a pending payment from a slow one. */
const settleMsOf = ({ standin }: Sandbox, target: Target): number =>
  target === 'sandbox' ? 4500 : (standin.settleMs ?? 0);

export function timeoutsOf(sandbox: Sandbox, target: Target): Settings['timeouts'] {
  const { payment, page, pending, adapter } = sandbox.timeouts;
  const pendingMs = pending ? pending * 1000 : settleMsOf(sandbox, target) + 500;
  const adapterMs = (adapter ?? 3 * page) * 1000;
  const startMs = adapter ? adapterMs : Math.max(MIN_START_MS, adapterMs);
  return { paymentMs: payment * 1000, pageMs: page * 1000, pendingMs, adapterMs, startMs };
}

let current: Settings | undefined;

/** Returns this process's settings. The env file's other variables are added to the environment; our settings are not. */
export function settings(): Settings {
  if (!current) {
    refuseChangesByDotenv(process.env, process.cwd());
    current = readSettings(process.env, process.cwd());
    addToEnvironment(current);
    escapeProxyLogins(process.env);
  }
  return current;
}

/** Adds the env file's other variables to the environment, while a config may still set variables for the settings. */
export function addEnvFileVariables(): void {
  if (!current) addToEnvironment(gatherSettings(process.env, process.cwd()));
}

function addToEnvironment({ others }: Sources): void {
  for (const [name, value] of Object.entries(others)) process.env[name] ??= value;
}

/** Scrubs all that this process prints. Only workers use the full scrubber, as other processes print titles and paths. */
export function keepSecretsOffConsole(): void {
  const isWorker = process.env.TEST_WORKER_INDEX !== undefined;
  scrubStreams((text) => {
    try {
      // Not cached, since a config may still set variables before it asks for the settings.
      const { scrub, scrubName } = current ?? readSettings(process.env, process.cwd());
      return isWorker ? scrub(text) : scrubName(text);
    } catch (error) {
      // Without valid settings nothing runs. Only their refusal is printed, and that holds no secret.
      if (error instanceof InputError) return text;
      throw error;
    }
  });
}

/** Returns a run's target and host. `standin` is set if the configured sandbox has turned out to be a stand-in. */
export function targetFacts({ account, target }: Settings, standin?: object): { target: Target; host: string } {
  return { target: standin ? 'standin' : target, host: account ? new URL(account.baseUrl).host : 'embedded' };
}

type Refuse = (name: SettingName, problem: string) => never;

function pathRefusal(baseUrl: string): string | undefined {
  const { pathname, search, hash } = new URL(baseUrl);
  return /^\/ps(_sim)?(\/|$)/.test(pathname) || search || hash
    ? 'must end after the host, without /ps or a query'
    : undefined;
}

function targetOf(given: Sources['given'], refuse: Refuse): Target {
  const typed = given.CHECKOUT_TARGET?.value;
  const word = typed?.toLowerCase().replace('-', '');
  if (word === 'standin' || word === 'sandbox') return word;
  if (typed) refuse('CHECKOUT_TARGET', `cannot be ${quoted(typed)}. ${advice(typed, ['standin', 'sandbox'])}`);
  // A base URL without credentials means a half-filled file, which must not fall back to the stand-in.
  return given.CHECKOUT_BASE_URL || CREDENTIALS.some((name) => given[name]) ? 'sandbox' : 'standin';
}

function accountOf(given: Sources['given'], baseUrl: string, refuse: Refuse): ProviderAccount {
  const [merchantKey, username, password] = CREDENTIALS.map((name) => given[name]?.value);
  if (!merchantKey || !username || !password) {
    const missing = CREDENTIALS.filter((name) => !given[name]).join(', ');
    throw new InputError(
      `The sandbox needs all three credentials. Missing: ${missing}.\n` +
        'Set them in .env or the environment, or choose the stand-in with CHECKOUT_TARGET=standin.',
    );
  }
  if (!/^[\w-]+$/.test(merchantKey)) refuse('CHECKOUT_MERCHANT_KEY', 'is not a merchant key. It should be a UUID.');
  if (username.includes(':')) refuse('CHECKOUT_USERNAME', 'cannot hold a colon. Give the account name alone.');
  return { baseUrl, merchantKey, username, password };
}
