/** An error answer in the provider's format. */
export class HttpError extends Error {
  readonly messages: string[];

  constructor(
    readonly status: 400 | 401 | 403 | 404 | 405 | 408 | 413,
    ...messages: string[]
  ) {
    super(messages.join('; '));
    this.messages = messages.map((message) => message.slice(0, 255));
  }
}

export type Issue = { property: string; problem: string };

/** A 400 that names the request's invalid properties. */
export class ValidationError extends HttpError {
  constructor(readonly issues: Issue[]) {
    super(400, ...issues.map(({ property, problem }) => `Property '${property}' ${problem}`));
  }
}

export function found<T>(value: T | false | undefined, what: string): T {
  if (!value) throw new HttpError(404, `${what} not found`);
  return value;
}

export function ensure(condition: unknown, message: string): asserts condition {
  if (!condition) throw new HttpError(400, message);
}

export function ensureProperty(condition: unknown, property: string, problem = 'may not be null'): asserts condition {
  if (!condition) throw new ValidationError([{ property, problem }]);
}
