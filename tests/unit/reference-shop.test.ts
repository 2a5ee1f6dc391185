import { shapeOf } from '../../fixtures/adapter/shape';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { ReferenceShop } from '../../shop/reference-shop';
import { expect, test } from '../support/fixtures';

test("the reference shop's adapter has the shape that a user's needs, so a sign-off lists no method that it cannot show", () => {
  const sandbox = readSandboxFile(undefined);

  expect(shapeOf(new ReferenceShop(undefined, { sandbox }), sandbox).faults).toEqual([]);
});
