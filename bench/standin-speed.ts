import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ProviderClient } from '../helpers/provider/client';
import { Connection } from '../helpers/provider/connection';
import { Payment } from '../helpers/provider/payment';
import { orderBody, SAMPLE_ORDER } from '../helpers/provider/sample-data';
import { StandinControls } from '../helpers/provider/standin-controls';
import { Transport } from '../helpers/provider/transport';
import { readSandboxFile } from '../helpers/settings/sandbox-file';
import type { ProviderAccount } from '../helpers/settings/settings';
import { CLI, type Figures, median, percentile } from './bench-project';

const STARTS = 9;
const SETTLEMENTS = 200;
const PAYMENTS = 2000;
const CLIENTS = 16;

/** Measures the `standin` command from outside, through the harness's own client. */
export async function measureStandin(): Promise<Figures> {
  const starts: number[] = [];
  for (let i = 0; i < STARTS; i++) {
    const { startMs, stop } = await start();
    starts.push(startMs);
    await stop();
  }

  const { account, stop } = await start();
  const transport = new Transport({ bypass: '' });
  const connection = new Connection({ account, transport, sandbox: readSandboxFile(undefined), scrub: (text) => text });
  try {
    return {
      settleToKnowP95Ms: percentile(await settleToKnow(connection), 0.95),
      standinStartMs: median(starts),
      paymentsPerSecond: await paymentsPerSecond(new ProviderClient(connection)),
    };
  } finally {
    await Promise.all([transport.close(), stop()]);
  }
}

async function start(): Promise<{ account: ProviderAccount; startMs: number; stop(): Promise<unknown> }> {
  const startedAt = performance.now();
  const child = spawn(process.execPath, [CLI, 'standin', '--json', '--settle-ms=0']);
  const [line] = await once(child.stdout, 'data');
  const stop = (): Promise<unknown> => Promise.all([once(child, 'exit'), child.kill()]);
  return { account: JSON.parse(line), startMs: performance.now() - startedAt, stop };
}

/** Times each payment from the request that releases it until wait-for has answered and the order is read. */
async function settleToKnow(connection: Connection): Promise<number[]> {
  const [provider, controls] = [new ProviderClient(connection), new StandinControls(connection)];
  const delays: number[] = [];
  while (delays.length < SETTLEMENTS) {
    const order = { ...SAMPLE_ORDER, key: (await provider.createOrder(orderBody())).order_key };
    await controls.plays(order, { holdSettlement: true });
    const { id } = await provider.startPayment(order.key, { method: 'POINT_OF_SALE' });
    const payment = new Payment(provider, id, order, { kind: 'none' });
    const known = waitUntilAuthorized(payment).then(() => performance.now());
    // This round trip lets the wait-for request arrive before the release.
    await payment.read();
    const releasedAt = performance.now();
    await controls.releases(order);
    delays.push((await known) - releasedAt);
  }
  return delays;
}

/** Measures throughput. One payment takes four calls: create the order, start, wait-for, and read the order. */
async function paymentsPerSecond(provider: ProviderClient): Promise<number> {
  const startedAt = performance.now();
  const client = async (): Promise<void> => {
    for (let i = 0; i < PAYMENTS / CLIENTS; i++) {
      const order = { ...SAMPLE_ORDER, key: (await provider.createOrder(orderBody())).order_key };
      const { id } = await provider.startPayment(order.key, { method: 'BANK_TRANSFER' });
      await waitUntilAuthorized(new Payment(provider, id, order, { kind: 'none' }));
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return PAYMENTS / ((performance.now() - startedAt) / 1000);
}

async function waitUntilAuthorized(payment: Payment): Promise<void> {
  await payment.waitUntilFinal(10_000);
  const { state } = (await payment.read()).payment.authorization;
  if (state !== 'AUTHORIZED') throw new Error(`${payment.id} is ${state}, so its time says nothing.`);
}
