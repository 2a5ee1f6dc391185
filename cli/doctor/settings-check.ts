import { targetName } from '../../helpers/reporting/subject';
import { CREDENTIALS, isSetting } from '../../helpers/settings/names';
import { dotenvDifferences } from '../../helpers/settings/plain-dotenv';
import { type Settings, targetFacts } from '../../helpers/settings/settings';
import { type Finding, note, ok } from './finding';

/** Says where each setting came from, and which other variables plain dotenv would read differently. */
export function describeSettings(settings: Settings): Finding[] {
  const { envFile, given, sandboxFile, target, proxy, updatePort } = settings;
  const isSecret = (name: string): boolean => CREDENTIALS.some((credential) => credential === name);
  const why = target === 'standin' && !given.CHECKOUT_TARGET ? ', as no credential is set' : '';
  const lacksUpdatePort = target === 'sandbox' && !updatePort;
  const differences = envFile ? dotenvDifferences(envFile) : [];
  return [
    ok(`The target is ${targetName(targetFacts(settings))}${why}`),
    ...Object.entries(given).map(([name, { value, from }]) =>
      ok(`${name} is ${isSecret(name) ? 'set' : value}, from ${from}`),
    ),
    ...differences.filter(({ name }) => !isSetting(name)).map(({ message }) => note(message)),
    ok(
      sandboxFile
        ? `The sandbox file is ${sandboxFile}`
        : 'There is no sandbox file, so the harness uses its default guesses about the sandbox',
    ),
    ...(proxy.https ? [ok(`The proxy is ${new URL(proxy.https).host}`)] : []),
    ...(lacksUpdatePort ? [note('On a sandbox, the notification flows need CHECKOUT_UPDATE_PORT.')] : []),
  ];
}
