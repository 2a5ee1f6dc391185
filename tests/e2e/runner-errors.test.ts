import { expect, test } from '../support/fixtures';

test('a wrong argument is reported without a stack', async ({ project }) => {
  const { code, output } = await project.cli(['run', '--retries=x']);

  expect({ code, output }).toEqual({ code: 2, output: '--retries must be a non-negative number\n' });
});

test("a config that throws is reported with the user's frames alone", async ({ project }) => {
  const file = project.write('checkout.config.js', "throw new Error('No shop today');");
  const { code, output } = await project.cli(['run']);

  expect({ code, output }).toEqual({ code: 2, output: `No shop today\n    at Object.<anonymous> (${file}:1:7)\n` });
});

test('a config that the harness refuses is reported as its message', async ({ project }) => {
  project.useShop('{ name: 5 }');
  const { code, output } = await project.cli(['run']);

  expect(output).toBe("A shop's name must be text of up to 100 characters. Correct it in the config.\n");
  expect(code).toBe(2);
});
