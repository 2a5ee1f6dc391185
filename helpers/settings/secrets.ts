import { InputError } from '../basics/errors';
import { withoutLearned } from '../secrets/learned';
import { couldBeCommonText, type Scrub, scrubber } from '../secrets/scrub';
import type { Scrubs } from '../secrets/scrub-json';
import { DEFAULT_CARD_NUMBERS } from './cards';
import { CREDENTIALS } from './names';
import { type ProxySettings, proxyLogin } from './proxy';
import type { Sandbox } from './sandbox-file';
import type { Sources } from './sources';

const MAX_NAMED_CHARACTERS = 20_000;

type Login = Partial<Record<'username' | 'password', string>>;

export interface Scrubbers extends Scrubs {
  /** Adds logins to hide, such as those that only the Playwright config knows. */
  hideLogins(logins: Login[]): void;
}

/** Builds the scrubbers that remove this run's secrets from its output. */
export function scrubbersFor(
  sources: Sources,
  env: NodeJS.ProcessEnv,
  sandbox: Sandbox,
  proxy: ProxySettings,
): Scrubbers {
  const [merchantKey = '', username = '', password] = CREDENTIALS.map((name) => sources.given[name]?.value);
  const cards = Object.values(sandbox.cards).flatMap((card) => card?.number ?? []);
  const cardNumbers = [...new Set([...DEFAULT_CARD_NUMBERS, ...cards])];
  // A shorter key or user name tends to be an ordinary word, and is no secret without the password.
  const [keys = [], usernames = []] = [merchantKey, username].map((word) => (word.length >= 12 ? [word] : []));
  const words = [...keys, ...namedSecrets(sources, env)];
  // A flow file may load dotenv after the settings were read, and print the password as cut at its #. Only `scrubName`,
  // which the runner's console passes last, hides that form: in `scrub` it would break up a longer piece of the password.
  const cutPassword = password?.split('#')[0] ?? '';
  let built: Partial<Record<keyof Scrubs, Scrub>> = {};

  const hideLogins = (logins: Login[]): void => {
    for (const login of logins) {
      if (login.password) words.push(login.password, `${login.username ?? ''}:${login.password}`);
    }
    built = {};
  };
  hideLogins([{ username, password }, ...[proxy.http, proxy.https].flatMap((url) => (url ? proxyLogin(url) : []))]);
  return {
    hideLogins,
    scrub: (text) => {
      built.scrub ??= scrubber([...words, ...usernames], cardNumbers);
      return built.scrub(withoutLearned(text));
    },
    scrubName: (text) => {
      const distinctive = (): string[] => [...words, cutPassword].filter((word) => !couldBeCommonText(word.trim()));
      built.scrubName ??= scrubber(distinctive(), cardNumbers, { withPieces: false });
      return built.scrubName(withoutLearned(text));
    },
  };
}

/** Returns the values of the variables in CHECKOUT_SECRET_NAMES. Refuses an unset name, as a typo would leak a secret. */
function namedSecrets({ given, others }: Sources, env: NodeJS.ProcessEnv): string[] {
  const { value: list = '', from } = given.CHECKOUT_SECRET_NAMES ?? {};
  const refusal = (problem: string): InputError => new InputError(`CHECKOUT_SECRET_NAMES (from ${from}) ${problem}`);
  const values = (list.match(/[^\s,;]+/g) ?? []).flatMap((name, index) => {
    const found = [env[name], others[name], given[name as keyof Sources['given']]?.value];
    if (found.some((value) => typeof value === 'string')) return found.filter((value) => typeof value === 'string');
    // The entry may be the secret itself, typed in place of its name, so it is shown only if it looks like a name.
    const which = /^[A-Z]+(_[A-Z\d]+)+$/.test(name) ? name : `entry ${index + 1}`;
    throw refusal(`lists ${which}, and no variable of that name is set. List names, as in SHOP_PASSWORD,ADMIN_TOKEN.`);
  });
  if ([...new Set(values)].join('').length > MAX_NAMED_CHARACTERS)
    throw refusal(`names more than the limit of ${MAX_NAMED_CHARACTERS} characters. Name only the secrets.`);
  return values;
}
