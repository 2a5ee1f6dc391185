import { inspect } from 'node:util';

/** Bad usage, settings or input. Shown as its message alone, with exit code 2. */
export class InputError extends Error {
  constructor(message: string) {
    super(message);
    this.stack = message;
  }

  /** Playwright prints a config's error with console.error, which would put a stack without frames in brackets. */
  [inspect.custom](): string {
    return this.message;
  }
}

/** The classes that say who has to act on a failure. */
export const FAILURE_CLASSES = [
  'wrong payment outcome',
  'contract drift',
  'shop',
  'sandbox unavailable',
  'set-up',
] as const;
export type FailureClass = (typeof FAILURE_CLASSES)[number];

export interface Failure {
  failureClass: FailureClass;
  detail: string;
}

/**
 * A classified failure. The message starts with the class, because a reporter receives nothing but the message.
 * Code branches on the fields, so that any message can be reworded.
 */
export class FlowError extends Error {
  override name = 'FlowError';
  readonly code?:
    | 'not-a-redirect'
    | 'not-retried'
    | 'proxy-refused'
    | 'untrusted-certificate'
    | 'url-refused'
    | 'wrong-final-state';
  /** The provider call that failed. Compare it with `OPERATIONS`. */
  readonly operation?: string;
  /** With `url-refused`: the host, if the reason is that the sandbox file does not list it. */
  readonly unknownHost?: string;

  constructor(
    readonly failureClass: FailureClass,
    readonly detail: string,
    fields?: Pick<FlowError, 'code' | 'operation' | 'unknownHost'>,
  ) {
    super(`[${failureClass}] ${detail}`);
    Object.assign(this, fields);
  }
}

/** Parses a FlowError from the message that Playwright reports. Another error's message starts with its own name. */
export function flowErrorIn(message: string): Failure | undefined {
  const [, named, detail = ''] = /^FlowError: \[([a-z -]+)\] (.*)$/s.exec(message) ?? [];
  const failureClass = FAILURE_CLASSES.find((known) => known === named);
  return failureClass && { failureClass, detail };
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Returns an error's message, without the failure class of a FlowError. */
export const detailOf = (error: unknown): string => (error instanceof FlowError ? error.detail : messageOf(error));
