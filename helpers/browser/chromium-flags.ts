import { InputError } from '../basics/errors';
import { escapeRegExp } from '../secrets/spellings';
import { PRODUCTION_HOST, PRODUCTION_NAMES, SANDBOX_HOSTS } from '../settings/hosts';
import { bypassRules } from './browser-proxy';

/** Flags that would let a checkout pass which a shopper's browser blocks. */
const WEAKENING = ['disable-web-security', 'allow-running-insecure-content'];
/** `--host-rules` has the same rules, and is an older name in newer versions. */
const RESOLVER = ['host-resolver-rules', 'host-rules'];
const BYPASS = ['proxy-bypass-list'];
const PROXY = ['proxy-server', 'proxy-pac-url', 'proxy-auto-detect', 'no-proxy-server'];

/** Chromium takes one dash or two, and on Windows any case. */
const nameOf = (flag: string): string => /^--?([^=]*)/.exec(flag)?.[1]?.trim().toLowerCase() ?? '';
const flagsNamed = (names: string[], args: readonly string[]): string[] =>
  args.filter((flag) => names.includes(nameOf(flag)));
/** Quotes that were copied from a command line are removed, as no shell does that here. */
const valuesOf = (names: string[], args: readonly string[]): string[] =>
  flagsNamed(names, args).map((flag) => flag.replace(/^[^=]*=?|["']/g, ''));

export const weakeningFlags = (args: readonly string[]): string[] => flagsNamed(WEAKENING, args);

export const choosesProxy = (args: readonly string[]): boolean => flagsNamed(PROXY, args).length > 0;

/** Returns the user's flags with the ban on production. Chromium keeps only the last flag of a name, so they are merged. */
export function chromiumFlags(args: readonly string[], proxyBypass: string | undefined): string[] {
  const ours = [`--host-resolver-rules=${resolverRules(valuesOf(RESOLVER, args)).join(', ')}`];
  const lists = valuesOf(BYPASS, args);
  if (lists.length > 0 || flagsNamed(['proxy-server'], args).length > 0)
    ours.push(`--proxy-bypass-list=${bypassRules([proxyBypass, ...lists].join(), 'chromium').join(';')}`);
  const replaced = [...RESOLVER, ...BYPASS, ...WEAKENING];
  return [...ours, ...args.filter((flag) => !replaced.includes(nameOf(flag)))];
}

/** The first MAP that matches wins. So the ban comes first, and then the last flag, which Chromium would have kept. */
function resolverRules(values: string[]): string[] {
  const ban = PRODUCTION_NAMES.map((name) => `MAP ${name} ~NOTFOUND`);
  const given = values.toReversed().flatMap((value) => value.split(','));
  return [...new Set([...ban, ...given.flatMap(withoutProduction)])];
}

function withoutProduction(rule: string): string[] {
  const words = rule.trim().split(/\s+/);
  const [verb = '', pattern = '', target = ''] = words.map((word) => word.toLowerCase());
  if (PRODUCTION_NAMES.includes(target.replace(/:\d*$/, ''))) {
    const problem = `A host rule in launchOptions.args leads to ${PRODUCTION_HOST}, which is production and always refused.`;
    throw new InputError(`${problem} Remove: ${words.join(' ')}`);
  }
  const matches = (host: string): boolean => globToRegExp(pattern).test(host);
  if (verb !== 'exclude' || !PRODUCTION_NAMES.some(matches)) return verb ? [words.join(' ')] : [];
  // An EXCLUDE wins over every MAP, and cannot make an exception. So it is narrowed to the hosts that flows need.
  return [...SANDBOX_HOSTS, 'localhost', '*.localhost', '127.0.0.1'].filter(matches).map((host) => `EXCLUDE ${host}`);
}

/** In Chromium's patterns, `?` is one character or none, and `\` escapes the next. */
function globToRegExp(pattern: string): RegExp {
  const wildcards: Record<string, string> = { '*': '.*', '?': '.?', '\\': '' };
  return new RegExp(`^${[...pattern].map((character) => wildcards[character] ?? escapeRegExp(character)).join('')}$`);
}
