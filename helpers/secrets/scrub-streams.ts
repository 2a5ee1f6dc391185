import { isUtf8 } from 'node:buffer';
import type { Scrub } from './scrub';

/** Passes all that this process prints from now on through `scrub`. */
export function scrubStreams(scrub: Scrub): void {
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (chunk: Uint8Array | string, ...rest: unknown[]) => boolean;
    stream.write = (chunk: Uint8Array | string, ...rest: unknown[]): boolean => {
      if (typeof chunk === 'string') return write(scrub(chunk), ...rest);
      const isText = chunk instanceof Uint8Array && isUtf8(chunk);
      return write(isText ? Buffer.from(scrub(Buffer.from(chunk).toString())) : chunk, ...rest);
    };
  }
}

/** Passes output on in whole lines, since a secret may arrive in two chunks. */
export class LineBuffer {
  private readonly unfinished = new Map<unknown, string>();

  constructor(private readonly write: (lines: string) => void) {}

  add(source: unknown, chunk: string | Buffer): void {
    const text = (this.unfinished.get(source) ?? '') + String(chunk);
    const end = text.lastIndexOf('\n') + 1;
    this.unfinished.set(source, text.slice(end));
    if (end > 0) this.write(text.slice(0, end));
  }

  flush(source: unknown): void {
    if (this.unfinished.get(source)) this.add(source, '\n');
    this.unfinished.delete(source);
  }
}
