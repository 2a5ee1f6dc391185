import { expect, shareRun, test } from '../support/fixtures';

// one-outcome.test.ts has a no-go, and shards.test.ts a go and an inconclusive sign-off.

const ownFlow = (project, title) =>
  project.json('signoff/signoff.json').flows.filter((flow) => flow.project === 'own' && flow.title === title);

test.describe('a rehearsal with a policy', () => {
  const test = shareRun(async ({ project }) => {
    project.useOwnFlowsOnly();
    project.write('signoff/signoff.json', '{"formatVersion":1,"verdict":"go"}');
    project.writeFlow(
      'own',
      `test('pays', ({ merchant }) => merchant.collects('KBC'));
      test('needs a terminal', { tag: '@pos' }, () => expect(1).toBe(2));`,
    );
    project.leaveOutBundled({ except: ['pos'], leaveOut: [{ journey: 'pos', reason: 'We have no terminals' }] });
    return { commit: project.commit(), ...(await project.cli(['signoff', '--rehearsal', '--release', '2.4.0'])) };
  });

  test('exits 0', ({ run }) => {
    expect(run.code, run.output).toBe(0);
  });

  test('replaces the last verdict, and records what the new one is about', ({ run, project }) => {
    expect(project.json('signoff/signoff.json')).toMatchObject({
      formatVersion: 1,
      verdict: 'rehearsal',
      suite: { flows: 2 },
      shop: 'the reference shop',
      target: 'standin',
      commit: run.commit,
      release: '2.4.0',
    });
  });

  test('records the payment ids for the back office', ({ project }) => {
    expect(ownFlow(project, 'pays')).toMatchObject([
      { status: 'passed', payments: [expect.stringMatching(/^pid\d{10}t$/)] },
    ]);
  });

  test('leaves out the journey that the policy names, with its reason', ({ project }) => {
    expect(ownFlow(project, 'needs a terminal')).toMatchObject([
      { status: 'left out', detail: 'We have no terminals' },
    ]);
  });
});
