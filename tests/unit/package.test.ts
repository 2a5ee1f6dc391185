import { expect, test } from '../support/fixtures';

test('each command has help with an example, and bad usage exits 2', async ({ project }) => {
  for (const command of ['run', 'signoff', 'merge', 'repro', 'doctor', 'standin', 'init']) {
    expect(await project.cli([command, '--help'])).toMatchObject({
      code: 0,
      output: expect.stringContaining(`Example:\n  checkout-harness ${command}`),
    });
  }
  expect(await project.cli(['docter'])).toMatchObject({
    code: 2,
    output: expect.stringContaining('Did you mean doctor?'),
  });
});
