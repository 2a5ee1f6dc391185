import { expect, test } from '../support/fixtures';
import { GIFT_SHOP } from '../support/project';

const NEVER = '() => new Promise(() => {})';

/** Runs five flows on a gift shop with these members, and one by API. */
function runWith(project, members) {
  project.write('sandbox.yaml', 'timeouts: { page: 3, adapter: 3 }');
  project.useOwnFlowsOnly(`shop: { ...${GIFT_SHOP}(), methods: ['kbc'], ${members} }`);
  project.writeFlow(
    'own',
    `for (const n of [1, 2, 3, 4, 5]) test('pays ' + n, ({ shopper }) => shopper.paysWith('kbc'));
    test('by API', ({ merchant }) => merchant.createsOrder());`,
  );
  return project.flows(['--trace=off', '--workers=1']);
}

// A flow asks the books twice before it fails: before Pay, and after.
for (const [member, failures] of Object.entries({ start: 1, startCheckout: 1, orderKey: 1, books: 2 })) {
  test(`a ${member} that never answers is named, and stops the flows on the shop early`, async ({ project }) => {
    const { flows, code, output } = await runWith(project, `${member}: ${NEVER}`);
    const failed = flows.filter(({ status }) => status === 'failed');

    expect(flows[0], output).toMatchObject({
      failureClass: 'set-up',
      detail: expect.stringContaining(`The shop's ${member}() gave no answer within 3 s.`),
    });
    expect(failed, output).toHaveLength(failures);
    expect(flows.map(({ detail }) => detail).slice(failed.length)).toEqual([
      ...Array(5 - failed.length).fill(expect.stringContaining('The adapter cannot drive the shop')),
      undefined,
    ]);
    expect(code).toBe(1);
  });
}
