import { runRequest } from '../run/request';
import { LineBuffer } from '../secrets/scrub-streams';
import { settings } from '../settings/settings';
import { printable } from './console-text';

/** Prints for the runner. If the user chose a console reporter, it prints only the summary, on stderr. */
export class RunConsole {
  private readonly request = runRequest.read();
  private readonly isQuiet = this.request.mode !== 'suite' || this.request.quiet;
  private readonly stdout = this.echoTo(process.stdout);
  private readonly stderr = this.echoTo(process.stderr);
  /** What was printed outside any flow, as by a shop that Playwright started. It is part of a scenario's evidence. */
  outsideFlows = '';

  echo(stream: 'stdout' | 'stderr', chunk: string | Buffer, flow: unknown): void {
    this[stream].add(flow, chunk);
    if (this.request.mode === 'scenario' && !flow) this.outsideFlows += String(chunk);
  }

  progress(text: string): void {
    if (!this.isQuiet) console.log(printable(text));
  }

  summary(text: string): void {
    if (this.request.mode === 'suite') (this.isQuiet ? console.error : console.log)(printable(text));
  }

  flush(source: unknown): void {
    for (const buffer of [this.stdout, this.stderr]) buffer.flush(source);
  }

  private echoTo(stream: NodeJS.WriteStream): LineBuffer {
    return new LineBuffer((lines) => {
      if (!this.isQuiet) stream.write(settings().scrub(lines));
    });
  }
}
