import { spawnSync } from 'node:child_process';
import { isRunning } from '../../helpers/run/processes';
import { expect, test } from '../support/fixtures';
import { required } from '../support/project';

test('an Allure that was started ahead exits when its command is killed', async ({ project }) => {
  const script = `const { AllureProcess, allureCli } = ${required('dist/helpers/reporting/allure-process')};
    require('node:fs').writeSync(1, String(new AllureProcess(allureCli(), 'results').child.pid));
    process.kill(process.pid, 'SIGKILL');`;
  const env = { ...process.env, TMPDIR: project.folder };
  const pid = Number(spawnSync(process.execPath, ['-e', script], { cwd: project.folder, env }).stdout);

  expect(pid).toBeGreaterThan(0);
  await expect.poll(() => isRunning(pid), { timeout: 60_000 }).toBe(false);
});
