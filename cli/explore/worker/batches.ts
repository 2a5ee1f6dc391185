import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { z } from 'zod';
import { shopFor } from '../../../fixtures/actors/create-actors';
import { booksMemberOf } from '../../../fixtures/actors/read-books';
import { browserTest as test } from '../../../fixtures/browser-fixtures';
import type { Flow } from '../../../fixtures/flow';
import { FlowError } from '../../../helpers/basics/errors';
import { USUAL_METHODS } from '../../../helpers/purchase/shop';
import { testParameters } from '../../../helpers/run/request';
import type { ShopFacts, WorkerHello } from '../messages';
import { playJob } from './play-job';

// The tests of `explore`. Each plays the scenarios that the command sends. Once it has no more, the rest do nothing.

const { port, token, batches } = testParameters(z.object({ port: z.int(), token: z.string(), batches: z.int() }));

for (let batch = 0; batch < batches; batch++) {
  // biome-ignore lint/suspicious/useExpect: the command judges the scenarios
  test(`batch ${batch + 1}`, async ({ flow, browser }, testInfo) => {
    const hello: WorkerHello = { token, batch, workers: testInfo.config.workers, shop: factsOf(flow) };
    const socket = connect({ port, host: '127.0.0.1', noDelay: true });
    const closed = new AbortController();
    socket.on('close', () => closed.abort());
    // The command closes its socket when it is done, which leaves the remaining batches nothing to play.
    if (!(await once(socket, 'connect').catch(() => undefined))) return;

    // The test's time limit applies to each scenario instead.
    const limitMs = testInfo.timeout;
    testInfo.setTimeout(0);
    const lines = createInterface({ input: socket, signal: closed.signal });
    // An error is followed by 'close', which ends the loop. The command counts the scenario as unplayed.
    socket.removeAllListeners('error').on('error', () => {});
    // Otherwise V8 holds the recorded calls of several finished batches before it frees them.
    collectGarbage();
    socket.write(`${JSON.stringify(hello)}\n`);
    try {
      for await (const line of lines) {
        const played = await playJob(flow, browser, JSON.parse(line), { batch, limitMs, signal: closed.signal });
        // After a failed test, Playwright starts a new worker with a new browser.
        if (!browser.isConnected()) throw new FlowError('set-up', 'The browser crashed or disconnected.');
        socket.write(`${JSON.stringify(played)}\n`);
      }
    } finally {
      socket.destroy();
    }
  });
}

/** Runs a full garbage collection. Node exposes `gc` only to contexts that are made after the flag is set. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
}

function factsOf(flow: Flow): ShopFacts {
  const { ownShop, standin } = flow.worker;
  const shop = shopFor(flow);
  return {
    // The reference shop takes every method there is, and treats the further ones as it does iDEAL.
    methods: ownShop ? [...(ownShop.methods ?? USUAL_METHODS)] : [...USUAL_METHODS, 'bank-transfer', 'sepa-debit'],
    actions: Object.keys(shop.actions ?? {}),
    operations: Object.keys(shop.backOffice ?? {}),
    hasBooks: booksMemberOf(shop) !== undefined,
    paidWhen: shop.paidWhen,
    hasPassTime: shop.passTime !== undefined,
    capturesByHand: flow.settings.sandbox.account.capture === 'none',
    hasControls: standin?.hasControls ?? false,
  };
}
