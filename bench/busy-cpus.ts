import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/** Keeps every CPU busy while `work` runs. Unlike child processes, threads cannot outlive this process. */
export async function withBusyCpus<T>(work: () => Promise<T>): Promise<T> {
  const threads = Array.from({ length: availableParallelism() }, () => new Worker('for (;;);', { eval: true }));
  try {
    return await work();
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
