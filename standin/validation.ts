import { type Issue, ValidationError } from './errors';

/** Checks one property, adding an issue per problem. The returned value is valid only if it added none. */
export type Validator<T> = (value: unknown, name: string, issues: Issue[]) => T;
export type Infer<R> = R extends Validator<infer T> ? T : never;

function validator<T>(problemWith: (value: unknown) => string | false): Validator<T> {
  return (value, name, issues) => {
    const problem = value === undefined || value === null ? 'may not be null' : problemWith(value);
    if (problem) issues.push({ property: name, problem });
    return value as T;
  };
}

export const string = (min: number, max: number): Validator<string> =>
  validator((value) =>
    typeof value !== 'string'
      ? 'must be a string'
      : (value.length < min || value.length > max) && `size must be between ${min} and ${max}`,
  );

export function matching(pattern: string): Validator<string> {
  const whole = new RegExp(`^(?:${pattern})$`);
  return validator((value) => !(typeof value === 'string' && whole.test(value)) && `must match "${pattern}"`);
}

export const oneOf = <const T extends readonly (string | number)[]>(...values: T): Validator<T[number]> =>
  validator((value) => !values.includes(value as T[number]) && `must be one of ${values.join(', ')}`);

export const integer = (min: number, max: number): Validator<number> =>
  validator((value) => {
    const fits = typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
    return !fits && `must be a whole number between ${min} and ${max}`;
  });

/** Also accepts a number in a string, as the provider's own client sends some fields. */
export function numeric(min: number, max: number): Validator<number> {
  const inRange = validator((value) => {
    const number = typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;
    return !(typeof number === 'number' && number >= min && number <= max) && `must be between ${min} and ${max}`;
  });
  return (value, name, issues) => Number(inRange(value, name, issues));
}

export const boolean: Validator<boolean> = validator((value) => typeof value !== 'boolean' && 'must be true or false');

export const date: Validator<string> = validator((value) => {
  const time = typeof value === 'string' ? Date.parse(`${value}T00:00:00Z`) : Number.NaN;
  return (Number.isNaN(time) || new Date(time).toISOString().slice(0, 10) !== value) && 'must be a date as yyyy-mm-dd';
});

export const optional =
  <T>(inner: Validator<T>): Validator<T | undefined> =>
  (value, name, issues) =>
    value === undefined || value === null ? undefined : inner(value, name, issues);

export function array<T>(element: Validator<T>, max: number): Validator<T[]> {
  const size = validator(
    (value) => !(Array.isArray(value) && value.length > 0 && value.length <= max) && `must list 1 to ${max} elements`,
  );
  return (value, name, issues) => {
    size(value, name, issues);
    if (!Array.isArray(value) || value.length > max) return [];
    return value.map((entry, index) => element(entry, `${name}[${index}]`, issues));
  };
}

/** Ignores unknown properties, unless it is `strict`. */
export function object<S extends Record<string, Validator<unknown>>>(
  shape: S,
  strict = false,
): Validator<{ [K in keyof S]: Infer<S[K]> }> {
  const isObject = validator<Record<string, unknown>>(
    (value) => (typeof value !== 'object' || Array.isArray(value)) && 'must be an object',
  );
  return (value, name, issues) => {
    const before = issues.length;
    const fields = isObject(value, name || 'body', issues);
    const checked: Record<string, unknown> = {};
    if (issues.length === before) {
      for (const [key, field] of Object.entries(shape)) {
        checked[key] = field(fields[key], name ? `${name}.${key}` : key, issues);
      }
      for (const key of strict ? Object.keys(fields) : []) {
        if (!Object.hasOwn(shape, key))
          issues.push({ property: key, problem: `is not one of ${Object.keys(shape).join(', ')}` });
      }
    }
    return checked as { [K in keyof S]: Infer<S[K]> };
  };
}

/** Returns the checked value, or throws a 400 that lists its problems. */
export function parse<T>(check: Validator<T>, value: unknown, name = ''): T {
  const issues: Issue[] = [];
  const checked = check(value, name, issues);
  if (issues.length > 0) throw new ValidationError(issues.slice(0, 50));
  return checked;
}

export const amount = integer(1, 9_999_999_999);
export const currency = matching('[A-Z]{3}');
export const country = matching('[A-Z]{2}');
const emailPattern = matching('.+@.+\\..+');
/** The pattern is slow on a long text, so the length is checked first. */
export const emailAddress: Validator<string> = (value, name, issues) =>
  (typeof value === 'string' && value.length <= 200 ? emailPattern : string(1, 200))(value, name, issues);
export const uuid = matching('[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}');
export const orderKey = matching('[A-Z0-9]{32}');
export const period = object({ unit: oneOf('MINUTES', 'HOURS', 'DAYS'), duration: numeric(1, 30_240) });

export const minutesOf = ({ unit, duration }: Infer<typeof period>): number =>
  duration * { MINUTES: 1, HOURS: 60, DAYS: 1440 }[unit];

const authenticationMethod = oneOf(
  'NOT_AUTHENTICATED',
  'USER_PASSWORD',
  'OUT_OF_BAND',
  'HARDWARE_KEY',
  'SOFTWARE_KEY',
  'LOCATION_BASED',
  'ENVIRONMENTAL',
  'BEHAVIORAL',
  'BIOMETRICS',
);

export const authenticationMethods: Validator<string[]> = (value, name, issues) => {
  const methods = array(authenticationMethod, 9)(value, name, issues);
  if (methods.length > 1 && methods.includes('NOT_AUTHENTICATED')) {
    issues.push({ property: name, problem: 'may not combine NOT_AUTHENTICATED with another value' });
  }
  return methods;
};
