/** An error answer in the provider's format. */
export class HttpError extends Error {
  readonly messages: string[];

  constructor(
    readonly status: 400 | 401 | 403 | 404 | 405 | 408 | 413,
    ...messages: string[]
  ) {
    super(messages.join('; '));
    this.messages = messages.slice(0, 50).map((message) => message.slice(0, 255));
  }
}

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new HttpError(404, `${what} not found`);
  return value;
}

export function ensure(condition: unknown, message: string): asserts condition {
  if (!condition) throw new HttpError(400, message);
}
