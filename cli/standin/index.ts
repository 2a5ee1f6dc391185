import { once } from 'node:events';
import { isIP } from 'node:net';
import { InputError, messageOf } from '../../helpers/basics/errors';
import { launchStandin, type StandinOptions } from '../../standin';
import { wholeNumberFlag } from '../flags';
import { profilesFrom } from './profile-flag';

type NumberFlag = 'port' | 'settleMs' | 'pointOfSaleMs' | 'waitForHoldMs' | 'safeAfterMs' | 'captureAfterDays';
type Flags = Partial<Record<NumberFlag, string> & Omit<StandinOptions, NumberFlag>> & {
  json?: boolean;
  profile?: string[];
};

const MAX_MS = 120_000;

export default async function standin(_args: string[], { json, profile, ...flags }: Flags): Promise<number> {
  if (flags.host !== undefined && !isIP(flags.host) && !/^[a-z][\w.-]*$/i.test(flags.host))
    throw new InputError('--host must be an address of this machine without a port, such as 0.0.0.0.');
  const { stop, ...account } = await launchStandin({
    ...flags,
    port: wholeNumberFlag('--port', flags.port, 0, 65_535),
    settleMs: wholeNumberFlag('--settle-ms', flags.settleMs, 0, MAX_MS),
    pointOfSaleMs: wholeNumberFlag('--point-of-sale-ms', flags.pointOfSaleMs, 0, MAX_MS),
    waitForHoldMs: wholeNumberFlag('--wait-for-hold-ms', flags.waitForHoldMs, 0, MAX_MS),
    safeAfterMs: wholeNumberFlag('--safe-after-ms', flags.safeAfterMs, 0, 86_400_000),
    captureAfterDays: wholeNumberFlag('--capture-after-days', flags.captureAfterDays, 1, 365),
    profiles: profilesFrom(profile),
  }).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(problemOf(error, flags));
  });
  const forPeople = [
    `The stand-in is serving on ${account.baseUrl}. Ctrl-C stops it. Use these settings, which work only for this stand-in:`,
    `CHECKOUT_BASE_URL=${account.baseUrl}`,
    `CHECKOUT_MERCHANT_KEY=${account.merchantKey}`,
    `CHECKOUT_USERNAME=${account.username}`,
    `CHECKOUT_PASSWORD=${account.password}`,
    ...(flags.host ? [`It also serves on ${flags.host}, on the same port, for a shop that runs elsewhere.`] : []),
  ];
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  console.log(json ? JSON.stringify(account) : forPeople.join('\n'));
  await stopped;
  await stop();
  return 0;
}

function problemOf(error: NodeJS.ErrnoException, { host, port }: Flags): string {
  if (!error.code) return `${messageOf(error)}.`;
  if (['EADDRINUSE', 'EACCES'].includes(error.code))
    return `Port ${port} cannot be used (${error.code}). Choose another with --port.`;
  return `--host ${host} is not an address of this machine (${error.code}). 0.0.0.0 serves on all of them.`;
}
