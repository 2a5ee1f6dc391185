import { TRIALS } from '../support/doctor-trials';
import { expect } from '../support/fixtures';
import { required, WITH_LOADER } from '../support/project';
import { shareCases } from '../support/shared-cases';

/** The worker's shop only takes the account and the notifications, for the shops that the cases start. */
const HOST = `{
  startCheckout() {},
  outcome() {},
  async start(account) {
    const handlers = new Map();
    const { port, stop } = await ${required('dist/helpers/basics/listen')}.listen(async ({ url }, response) => {
      await handlers.get(url.slice(2))?.();
      response.end();
    });
    globalThis.provider = { account, onNotification: (reference, handle) => handlers.set(reference, handle) };
    return { updateUrl: 'http://127.0.0.1:' + port + '/?', stop };
  },
}`;
const worker = (file) => required(`dist/cli/doctor/worker/${file}`);

const test = shareCases(async ({ project }) => {
  project.useOwnFlowsOnly(`shop: ${HOST}`);
  project.write('sandbox.yaml', 'timeouts: { page: 6 }\n');
  project.writeFlow(
    'trials',
    `test('trials', async ({ flow, browser }) => {
      const played = await ${required('tests/support/doctor-trials.ts')}.playTrials(flow, browser, {
        ...${required('dist/fixtures/flow/nested-flow')},
        ...${required('dist/fixtures/adapter/guard')},
        ...${worker('shop-trial')},
        ...${worker('woocommerce')},
        ...${required('dist/fixtures/woocommerce')},
        ...${required('dist/fixtures/woocommerce/site-of')},
        provider: globalThis.provider,
        checks: {
          latest: ${worker('latest-order')}.checkLatestOrder,
          paidWhen: ${worker('paid-when')}.checkPaidWhen,
          backOffice: ${worker('back-office')}.checkBackOffice,
        },
      });
      require('node:fs').writeFileSync('played.json', JSON.stringify(played));
    });`,
  );
  const { output } = await project.flows(['--trace=off', '--workers=1'], WITH_LOADER);
  if (!project.has('played.json')) throw new Error(output);
  return project.json('played.json');
});

for (const [name, [, , , patterns]] of Object.entries(TRIALS)) {
  test(name, ({ played }) => {
    expect(played.findings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  });
}
