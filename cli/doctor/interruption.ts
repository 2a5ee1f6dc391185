import { AbortScope } from '../../helpers/basics/abort-scope';
import { STOP_SIGNALS } from '../playwright';

/** Notices a signal that asks this process to stop, and ends whatever the doctor is waiting for. */
export class Interruption {
  private readonly controller = new AbortController();
  private readonly scope = new AbortScope();
  readonly signal = this.controller.signal;

  constructor() {
    for (const name of STOP_SIGNALS) {
      process.on(name, () => {
        this.controller.abort();
        this.scope.abort(this.signal.reason);
      });
    }
  }

  /** Starts `work` unless the doctor was interrupted, and rejects as soon as it is. */
  race<T>(work: () => Promise<T>): Promise<T> {
    return this.scope.race(work);
  }
}
