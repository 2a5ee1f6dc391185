// The bundled flows, declared several times over. Unlike --repeat-each, that keeps the workers from pass to pass.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { test } from '../../fixtures';
import { BUNDLED_FLOWS } from '../../helpers/basics/paths';

const specs = readdirSync(BUNDLED_FLOWS)
  .filter((name) => name.endsWith('.spec.js'))
  .map((name) => path.join(BUNDLED_FLOWS, name));

for (let pass = 1; pass <= Number(process.env.WARM_PASSES); pass++) {
  test.describe(`pass ${pass}`, () => {
    for (const spec of specs) {
      delete require.cache[spec];
      require(spec);
    }
  });
}
