import { execFileSync } from 'node:child_process';
import { expect, test } from '../support/fixtures';
import { CLI } from '../support/project';

const paying = (title) => `('${title}', ({ merchant }) => merchant.collects('KBC'));`;

test.beforeEach(async ({ project, sandboxWith }) => {
  await sandboxWith();
  project.useOwnFlowsOnly();
  project.leaveOutBundled();
  project.skipReport();
  project.write('signoff/signoff.json', '{"formatVersion":1,"verdict":"go"}');
});

test('a flow that test.only leaves out is still required', async ({ project }) => {
  project.writeFlow('a', `test.only${paying('pays')} test${paying('pays again')}`);

  expect(await project.cli(['signoff'])).toMatchObject({
    code: 3,
    output: expect.stringContaining(
      '  1 of 2 required flows did not run.\n  Only the policy can leave a flow out. A test.only, or a filter',
    ),
  });
});

test.describe('a sign-off that is cut short', () => {
  test.skip(process.platform === 'win32', 'It sends POSIX signals, and lists processes with ps.');

  const liveProcesses = () =>
    execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .filter(([, , state]) => !state.startsWith('Z'));
  const descendantsOf = (parent, all = liveProcesses()) =>
    all.flatMap(([pid, ppid]) => (ppid === parent ? [pid, ...descendantsOf(pid, all)] : []));

  for (const [receiver, signal, ending] of [
    ['command', 'SIGINT', { code: 3, verdict: 'inconclusive' }],
    ['worker', 'SIGKILL', { code: 3, verdict: 'inconclusive' }],
    ['command', 'SIGKILL', { code: null, verdict: 'none' }],
  ]) {
    test(`by ${signal} to the ${receiver} leaves no process, lock or go behind`, async ({ project }) => {
      project.writeFlow(
        'waiting',
        `test('waits at the bank', async ({ shopper }) => {
          const payment = await shopper.paysWith('kbc');
          console.log('worker ' + process.pid + ' waits');
          await expect(payment).toSettleAs('AUTHORIZED');
        });`,
      );
      const { child, printed, finished } = project.start([CLI, 'signoff']);
      await expect.poll(() => printed.output, { timeout: 60_000, intervals: [100] }).toMatch(/worker \d+ waits/);
      const [, worker] = /worker (\d+)/.exec(printed.output);
      const started = descendantsOf(String(child.pid));
      const browserProcesses = descendantsOf(worker).filter((pid) => started.includes(pid));
      process.kill(receiver === 'worker' ? Number(worker) : child.pid, signal);
      const { code } = await finished;
      const verdict = project.has('signoff/signoff.json') ? project.json('signoff/signoff.json').verdict : 'none';

      // Chromium decides how many processes it has: the browser itself and at least one child.
      expect(started).toEqual(expect.arrayContaining([worker, browserProcesses[0], browserProcesses[1]]));
      await expect
        .poll(() => liveProcesses().filter(([pid]) => started.includes(pid)), { timeout: 20_000 })
        .toEqual([]);
      expect({ code, verdict }).toEqual(ending);
      // A lock that was left behind would make merge refuse before it looks for shards.
      expect((await project.cli(['merge'])).output).toContain('holds no finished shard');
    });
  }
});
