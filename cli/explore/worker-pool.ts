import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { type Job, type Play, type PlayResult, Stopped, type WorkerHello } from './messages';

/** Playwright holds every call of a test in memory until it ends, so one test plays only this many scenarios. */
const PLAYS_PER_BATCH = 25;
/** The runner gives up after this many failed batches. */
const MAX_FAILED_BATCHES = 5;
/** Spare batches for shrinking, for evidence, and for a config that sets its own number of workers. */
const EXTRA_BATCHES = 60;

interface QueuedJob {
  job: Job;
  isUrgent?: boolean;
  resolve(played: PlayResult): void;
  reject(error: Stopped): void;
}

interface Batch {
  socket: Socket;
  plays: number;
  running?: QueuedJob;
}

/** Sends jobs to Playwright's workers. Each of their tests is a batch, which lasts until its socket is closed. */
export class WorkerPool {
  readonly runnerArguments = [`--max-failures=${MAX_FAILED_BATCHES}`];
  private readonly token = randomUUID();
  /** The hello of the first worker that is ready. */
  readonly hello: Promise<WorkerHello>;
  private onHello?: { resolve(hello: WorkerHello): void; reject(error: Stopped): void };
  private readonly server = createServer((socket) => this.accept(socket));
  private readonly sockets = new Set<Socket>();
  private readonly connected = new Set<Batch>();
  private readonly waiting: QueuedJob[] = [];
  private spareBatches?: number;
  private isClosed = false;
  private readonly batches: number;

  /** Declares more batches than `runs` scenarios are likely to need, as Playwright cannot add tests during a run. */
  constructor(runs: number, workers = 0) {
    this.batches = Math.ceil(runs / PLAYS_PER_BATCH) + EXTRA_BATCHES + workers;
    this.hello = new Promise((resolve, reject) => {
      this.onHello = { resolve, reject };
    });
  }

  /** Starts the server, and returns the parameters for the workers. */
  async listen(): Promise<{ port: number; token: string; batches: number }> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return { port: (this.server.address() as AddressInfo).port, token: this.token, batches: this.batches };
  }

  readonly play: Play = (job, isUrgent) =>
    new Promise((resolve, reject) => {
      if (this.isClosed) throw new Stopped();
      const place = isUrgent ? this.waiting.findLastIndex((queued) => queued.isUrgent) + 1 : this.waiting.length;
      this.waiting.splice(place, 0, { job, isUrgent, resolve, reject });
      this.dispatch();
    });

  /** Rejects all jobs, also the running ones: their results would blame a shop that is being shut down. */
  close(): void {
    this.isClosed = true;
    this.onHello?.reject(new Stopped());
    const playing = [...this.connected].flatMap(({ running }) => running ?? []);
    for (const { reject } of [...playing, ...this.waiting.splice(0)]) reject(new Stopped());
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }

  private accept(socket: Socket): void {
    const batch: Batch = { socket, plays: 0 };
    this.sockets.add(socket.setNoDelay());
    socket.on('close', () => {
      this.sockets.delete(socket);
      this.connected.delete(batch);
      batch.running?.resolve(lostResult());
    });
    // A socket error is followed by 'close', which is handled above.
    const lines = createInterface({ input: socket }).on('error', () => {});
    lines.on('line', (line) => {
      if (this.connected.has(batch)) this.finish(batch, JSON.parse(line));
      else if (line.includes(this.token)) this.admit(batch, JSON.parse(line));
      else socket.destroy();
      this.dispatch();
    });
  }

  private admit(batch: Batch, hello: WorkerHello): void {
    this.spareBatches ??= this.batches - hello.workers - MAX_FAILED_BATCHES;
    this.connected.add(batch);
    this.onHello?.resolve(hello);
  }

  private finish(batch: Batch, played: PlayResult): void {
    const { running } = batch;
    batch.running = undefined;
    batch.plays++;
    if (batch.plays >= PLAYS_PER_BATCH || running?.job.savesEvidence) this.endBatch(batch);
    running?.resolve(played);
  }

  private dispatch(): void {
    for (const batch of this.connected) {
      const [next] = this.waiting;
      if (!next) return;
      if (batch.running) continue;
      // The shop's output is recorded per batch, so a job for evidence gets a batch to itself.
      if (next.job.savesEvidence && batch.plays > 0 && this.endBatch(batch)) continue;
      batch.running = this.waiting.shift();
      batch.socket.write(`${JSON.stringify(next.job)}\n`);
    }
  }

  /** Ends a batch. Returns false, and leaves it open, if the worker might find no further batch to start. */
  private endBatch(batch: Batch): boolean {
    if (!this.spareBatches || this.spareBatches < 0) return false;
    this.spareBatches--;
    this.connected.delete(batch);
    batch.socket.end();
    return true;
  }
}

const lostResult = (): PlayResult => ({
  status: 'unplayed',
  failureClass: 'set-up',
  detail: 'The worker or its browser ended during the scenario.',
  isComplete: false,
  attempts: [],
  notChecked: [],
  notes: [],
  lagMs: {},
  startedAt: Date.now(),
  durationMs: 0,
});
