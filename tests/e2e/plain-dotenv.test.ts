import { expect, test } from '../support/fixtures';
import { required } from '../support/project';

const MESSAGE =
  '.env:2: plain dotenv reads CHECKOUT_PASSWORD differently. It cuts the value short at a #. Put the value in single quotes.';

test("a password that the config's own dotenv cuts short stops the run, and is not shown", async ({ project }) => {
  project.write('.env', 'CHECKOUT_TARGET=standin\nCHECKOUT_PASSWORD=Qx7kW#Jm9p\n');
  project.write(
    'checkout.config.js',
    `const { defineCheckoutConfig } = ${required('dist/fixtures/config')};
    require(${JSON.stringify(require.resolve('dotenv/config'))});
    console.log('The password is', process.env.CHECKOUT_PASSWORD);
    module.exports = defineCheckoutConfig();`,
  );
  const { code, output } = await project.cli(['run']);

  expect({ code, output }).toEqual({ code: 2, output: expect.stringContaining(MESSAGE) });
  expect(output).toContain('The password is [hidden]');
  expect(output).not.toMatch(/Qx7kW|Jm9p/);
});
