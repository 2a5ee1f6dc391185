import { runRequest } from '../run/request';
import { LineBuffer } from '../secrets/scrub-streams';
import { settings } from '../settings/settings';
import { printable } from './console-text';

/** What the runner prints. Beside a reporter of the user's, that is the summary alone, and on stderr. */
export class RunConsole {
  private readonly request = runRequest.read();
  private readonly isQuiet = this.request.mode !== 'suite' || this.request.quiet;
  private readonly stdout = this.echoTo(process.stdout);
  private readonly stderr = this.echoTo(process.stderr);
  /** For `repro`: what a shop printed that Playwright started as its web server. */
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
