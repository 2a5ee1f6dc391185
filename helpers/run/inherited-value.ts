import type { z } from 'zod';
import { InputError } from '../basics/errors';

/** A validated value that a process passes to the processes it starts, as JSON in an environment variable. */
export class InheritedValue<Schema extends z.ZodType> {
  constructor(
    private readonly variable: string,
    private readonly schema: Schema,
    private readonly fallback: z.input<Schema>,
  ) {}

  read(): z.output<Schema> {
    const text = process.env[this.variable];
    try {
      return this.schema.parse(text ? JSON.parse(text) : this.fallback);
    } catch {
      throw new InputError(`${this.variable} is internal, and has a value that this version cannot read. Unset it.`);
    }
  }

  /** Replaces the whole value: in this process, or in the environment of one that is about to start. */
  write(value: z.input<Schema>, env = process.env): void {
    env[this.variable] = JSON.stringify(value);
  }
}
