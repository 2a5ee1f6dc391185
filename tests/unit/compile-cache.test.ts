import { enableCompileCache } from '../../helpers/run/compile-cache';
import { expect, test } from '../support/fixtures';

const compileCacheStatus = { FAILED: 0, ENABLED: 1, ALREADY_ENABLED: 2, DISABLED: 3 };

function childEnvironmentAfter(result) {
  const env = {};
  enableCompileCache(result ? { constants: { compileCacheStatus }, enableCompileCache: () => result } : {}, env);
  return env;
}

test('child processes get the folder of the compile cache', () => {
  expect(childEnvironmentAfter({ status: 1, directory: '/cache' })).toEqual({ NODE_COMPILE_CACHE: '/cache' });
});

for (const [when, result] of Object.entries({
  'Node has no compile cache': undefined,
  'its folder cannot be written': { status: 0 },
  'it was enabled already, as Node then names a subfolder': { status: 2, directory: '/cache/v24' },
  'the user has disabled it': { status: 3 },
})) {
  test(`child processes get no folder if ${when}`, () => {
    expect(childEnvironmentAfter(result)).toEqual({});
  });
}
