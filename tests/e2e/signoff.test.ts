import { execFileSync } from 'node:child_process';
import { expect, test } from '../support/fixtures';
import { CLI } from '../support/project';

const OLD_RECORD = '{"formatVersion":1,"verdict":"go"}';
const paying = (title) => `('${title}', ({ merchant }) => merchant.collects('KBC'));`;

test.beforeEach(({ project }) => {
  project.useOwnFlowsOnly();
  project.leaveOutBundled();
  project.write('signoff/signoff.json', OLD_RECORD);
});

test('a rehearsal follows the policy, and records what the back office needs', async ({ project }) => {
  project.writeFlow('a', `test${paying('pays')} test('lacks it', { tag: '@pos' }, () => expect(1).toBe(2));`);
  project.leaveOutBundled({ except: ['pos'], leaveOut: [{ journey: 'pos', reason: 'We have no terminals' }] });
  const commit = project.commit();
  const { code, output } = await project.cli(['signoff', '--rehearsal', '--release', '2.4.0']);

  expect(code, output).toBe(0);
  const { flows, ...signoff } = project.json('signoff/signoff.json');
  expect({ ...signoff, flows: flows.filter((flow) => flow.project === 'own') }).toMatchObject({
    formatVersion: 1,
    suite: { flows: 2 },
    shop: 'the reference shop',
    commit,
    verdict: 'rehearsal',
    target: 'standin',
    release: '2.4.0',
    flows: [
      { status: 'passed', payments: [expect.stringMatching(/^pid\d{10}t$/)] },
      { status: 'left out', detail: 'We have no terminals' },
    ],
  });
});

test('a flow that test.only leaves out is missed', async ({ project, sandboxWith }) => {
  await sandboxWith();
  project.writeFlow('a', `test.only${paying('pays')} test${paying('pays again')}`);
  const { code, output } = await project.cli(['signoff']);

  expect({ code, output }).toEqual({ code: 3, output: expect.stringContaining('1 of 2 required flows did not run') });
  expect(output).toContain('A test.only, or a filter');
});

test.describe('a run that is cut short', () => {
  test.skip(process.platform === 'win32', 'It sends POSIX signals, and lists processes with ps.');

  const processes = () =>
    execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .filter(([, , state]) => !state.startsWith('Z'));
  const below = (parent, all = processes()) =>
    all.flatMap(([pid, ppid]) => (ppid === parent ? [pid, ...below(pid, all)] : []));

  for (const [what, signal] of [
    ['command', 'SIGINT'],
    ['worker', 'SIGKILL'],
    ['command', 'SIGKILL'],
  ]) {
    test(`by ${signal} to the ${what} leaves no process, and no go`, async ({ project, sandboxWith }) => {
      await sandboxWith();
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
      const started = below(String(child.pid));
      process.kill(what === 'worker' ? Number(/worker (\d+)/.exec(printed.output)[1]) : child.pid, signal);
      const { code } = await finished;
      const verdict = project.has('signoff/signoff.json') ? project.json('signoff/signoff.json').verdict : 'none';

      expect(started.length).toBeGreaterThan(3);
      await expect.poll(() => processes().filter(([pid]) => started.includes(pid)), { timeout: 20_000 }).toEqual([]);
      expect([code, verdict]).toEqual(child.signalCode ? [null, 'none'] : [3, 'inconclusive']);
      // No lock is left standing.
      expect((await project.cli(['merge'])).output).toContain('holds no finished shard');
    });
  }
});
