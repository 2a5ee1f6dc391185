import { z } from 'zod';
import { checkFile } from '../files/checked-file';
import { choice, formatVersion, listOf, parsed, refuse, section, text, wholeNumber, yesOrNo } from '../files/fields';
import { readText } from '../files/read-text';
import { fold, quoted } from '../files/suggest';
import { parseYamlText, type YamlText } from '../files/yaml-text';
import { cardsSection } from './cards';
import { hostOf, PRODUCTION_HOST } from './hosts';
import { methodList, methodName, methodsSection } from './method-entries';
import { METHODS } from './methods';
import { standinFields } from './standin-fields';

const host = parsed((given) => {
  const address = given.includes('://') ? given : `https://${given}`;
  const name = URL.canParse(address) ? hostOf(new URL(address)) : '';
  if (!/^[a-z0-9.-]+$/.test(name))
    refuse(`${quoted(given)} is not a host name. Give each full host name, without wildcards.`);
  return name === PRODUCTION_HOST ? refuse(`${name} is production and cannot be added.`) : name;
});

const seconds = parsed((given) => {
  const value = Number(given.replace(/\s*s$/, '').replace(/^(\d+),(\d\d?)$/, '$1.$2'));
  return value > 0 && value <= 900
    ? value
    : refuse(`${quoted(given)} must be a number of seconds, above 0 and up to 900.`);
});

/** A section that may be left out, in which case each of its keys has its default. */
const optionalSection: typeof section = (shape) => section(shape).prefault({});

/** The keys that `requests` always has, besides one for each further method. */
const USUAL_KEYS = ['KBC', 'CBC', 'IDEAL', 'BANK_TRANSFER', 'POINT_OF_SALE', 'pointOfSaleOrder', 'recurring'] as const;
type Requests = Record<(typeof USUAL_KEYS)[number], Record<string, unknown>>;

function requestsFor(addedMethods: string[]): z.ZodType<Requests, unknown> {
  const builtIn = METHODS.filter(({ family }) => family === 'redirect' || family === 'direct').map(({ name }) => name);
  const extraFields = z.record(z.string(), z.unknown()).default({});
  const shape = Object.fromEntries([...builtIn, ...addedMethods, ...USUAL_KEYS].map((name) => [name, extraFields]));
  return optionalSection(shape as Record<keyof Requests, typeof extraFields>);
}

const statuses = (...guess: number[]): z.ZodDefault<z.ZodType<number[], unknown>> =>
  listOf(wholeNumber(400, 499)).default(guess);
const clicks = (guess: string): z.ZodDefault<z.ZodType<string[], unknown>> => listOf(text(500)).default([guess]);
export const TOKEN_STATES = ['NEW', 'PENDING', 'VALID', 'DELETED', 'INVALID'] as const;
const tokenState = choice(TOKEN_STATES);
const safeLevel = choice<string>(['FASTEST', 'FAST', 'SAFE', 'SAFEST']);

/** The fields of a payment that are documented, or have a setting of their own. */
const PAYMENT_FIELDS = ['id', 'method', 'authorization', 'captures', 'refunds'];
const chargebacksField = text(50).refine(
  (name) => !PAYMENT_FIELDS.includes(name.toLowerCase()),
  'is the name of another field of a payment. Give the field that lists its chargebacks.',
);

/** Everything we had to guess about the sandbox, with the guess as its default. See docs/sandbox.md. */
const keys = {
  formatVersion,
  hosts: listOf(host).default([]),
  cards: cardsSection.prefault({}),
  pages: optionalSection({
    ideal: optionalSection({
      url: text(200).default('idealbanksimulator'),
      approve: clicks('role=button[name=/^(approve|accept|confirm|success|pay)/i]'),
      decline: clicks('role=button[name=/^(decline|reject|cancel|fail)/i]'),
    }),
    menu: optionalSection({ url: text(200).default('/ps/menu'), back: listOf(text(500)).optional() }),
  }),
  methods: methodsSection.default({}),
  account: optionalSection({
    capture: choice(['today', 'later', 'none']).default('today'),
    capturesCardsAtOnce: yesOrNo.default(false),
    safeLevels: listOf(safeLevel)
      .refine(({ length }) => length > 0, 'must name a level, such as SAFE.')
      .default(['SAFE', 'SAFEST']),
    push: choice(['phone', 'automatic', 'none']).default('phone'),
    offers: methodList.default([]),
    lacks: methodList.default([]),
  }),
  requests: requestsFor([]),
  wire: optionalSection({
    expiryYearDigits: choice(['2', '4']).default('2'),
    forceFlags: listOf(text(50)).default(['force_authentication', 'forceAuthentication']),
    threeRiBlock: text(100).default('three_ri_authentication'),
    refundsField: text(50).default('refunds'),
    refundedState: text(50).default('CAPTURED'),
    chargebacksField: chargebacksField.default('chargebacks'),
    chargebackState: text(50).default('CAPTURED'),
    simulatorCredentials: yesOrNo.default(false),
    authenticateBeforeCompletion: yesOrNo.default(false),
  }),
  refusals: optionalSection({
    repeatedReference: statuses(405, 409),
    paidOrder: statuses(400),
    overCapture: statuses(400),
    overRefund: statuses(400),
    unusableToken: statuses(400, 403, 404),
    reconciliation: statuses(400),
  }),
  tokens: optionalSection({
    pageSize: wholeNumber(1, 99).default(10),
    registered: tokenState.default('NEW'),
    paying: tokenState.default('PENDING'),
    declined: tokenState.default('INVALID'),
  }),
  bankAccount: optionalSection({ number: text(34).default('NL44RABO0123456789'), bic: text(11).default('RABONL2U') }),
  timeouts: optionalSection({
    payment: seconds.default(90),
    page: seconds.default(20),
    pending: seconds.optional(),
    adapter: seconds.optional(),
    recheck: seconds.optional(),
  }),
  standin: optionalSection(standinFields),
};

/** The sandbox file merged over the defaults. */
export type Sandbox = z.output<z.ZodObject<typeof keys>>;

export function readSandboxFile(file: string | undefined): Sandbox {
  return file ? sandboxFrom(file, parseSandboxText(file, readText(file))) : section(keys).parse({});
}

export const parseSandboxText = (file: string, text: string): YamlText => parseYamlText(file, text, 'requests');

export function sandboxFrom(file: string, yaml: YamlText): Sandbox {
  // Which keys `requests` may have depends on the methods that the file adds.
  const methods = Object.entries(yaml.value ?? {}).find(([key]) => fold(key) === 'methods')?.[1];
  const added = [methods ?? []].flat().flatMap((item) => (typeof item === 'string' ? item : Object.keys(item ?? {})));
  return checkFile(file, yaml, section({ ...keys, requests: requestsFor(added.slice(0, 100).map(methodName)) }));
}
