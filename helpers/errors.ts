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

/** A failure that knows its class. The class leads the message, which is all that reaches a reporter. */
export class FlowError extends Error {
  constructor(
    readonly failureClass: FailureClass,
    readonly detail: string,
  ) {
    super(`[${failureClass}] ${detail}`);
  }
}

/** The class and the rest of a FlowError's message, once only its text is left. */
export function classIn(message: string): { failureClass: FailureClass; detail: string } | undefined {
  const [, named, detail = ''] = /^(?:\w*Error: )*\[([a-z -]+)\] (.*)$/s.exec(message) ?? [];
  const failureClass = FAILURE_CLASSES.find((known) => known === named);
  return failureClass && { failureClass, detail };
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
