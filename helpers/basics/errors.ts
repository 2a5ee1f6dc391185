/** Bad usage, settings or input. Shown as its message alone, with exit code 2. */
export class InputError extends Error {
  constructor(message: string) {
    super(message);
    this.stack = message;
  }
}

/** Whose problem a failure is. */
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

/** A failure that knows its class. Its name and class lead the message, which is all that reaches a reporter. */
export class FlowError extends Error {
  override name = 'FlowError';

  constructor(
    readonly failureClass: FailureClass,
    readonly detail: string,
  ) {
    super(`[${failureClass}] ${detail}`);
  }
}

/** A FlowError as Playwright passes it on. Any other error has its own name there, so no text can pose as one. */
export function flowErrorIn(message: string): Failure | undefined {
  const [, named, detail = ''] = /^FlowError: \[([a-z -]+)\] (.*)$/s.exec(message) ?? [];
  const failureClass = FAILURE_CLASSES.find((known) => known === named);
  return failureClass && { failureClass, detail };
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Without the class that a FlowError's message starts with. */
export const detailOf = (error: unknown): string => (error instanceof FlowError ? error.detail : messageOf(error));
