import { readdirSync, readFileSync } from 'node:fs';
import { expect, shareRun, test } from '../support/fixtures';
import { codeButtons, fewMethods } from '../support/other-provider';
import { CLI, GIFT_SHOP } from '../support/project';
import { ROUTES, together, without } from '../support/proxy';

/** Lists the processes that have inherited a variable. Empty where there is no /proc. */
function processesWith(variable) {
  const environmentOf = (pid) => {
    try {
      return readFileSync(`/proc/${pid}/environ`, 'utf8');
    } catch {
      // The process has ended, or is another user's.
      return '';
    }
  };
  return process.platform === 'linux'
    ? readdirSync('/proc').filter((pid) => environmentOf(pid).includes(variable))
    : [];
}

const isCardPayment = ({ route, body }) => ROUTES.start.test(route) && body.includes('5100000000000008');
let pageVisits = 0;
const CASES = [
  { signal: 'SIGTERM', during: 'a card payment', isNow: isCardPayment },
  {
    signal: 'SIGINT',
    during: "the search of iDEAL's page",
    isNow: ({ route }) => route.includes('idealbanksimulator') && ++pageVisits === 3,
    play: codeButtons,
  },
  {
    signal: 'SIGHUP',
    during: 'the check of the shop',
    isNow: ({ route, body }) => ROUTES.createOrder.test(route) && !/(Doctor|Connection) check/.test(body),
    play: without(['IDEAL', 'CBC', 'BANK_TRANSFER']),
  },
];

for (const { signal, during, isNow, play = fewMethods } of CASES) {
  test.describe(`doctor --write, on ${signal} during ${during}`, () => {
    const test = shareRun(async ({ project, sandboxWith }) => {
      let isInterrupted = false;
      let laterPayments = 0;
      // The call is never answered, so the doctor has to give up on it.
      const interrupting = (call, forward) => {
        if (isInterrupted && ROUTES.start.test(call.route)) laterPayments++;
        if (isInterrupted || !isNow(call)) return forward();
        isInterrupted = true;
        doctor.child.kill(signal);
        return new Promise(() => {});
      };
      await sandboxWith(together([interrupting, fewMethods, play]));
      project.useShop(`{ ...${GIFT_SHOP}(), methods: ['kbc'] }`);
      project.write('sandbox.yaml', 'timeouts: { pending: 0.3, recheck: 0.1 }\n');
      const before = project.read('sandbox.yaml');
      const mark = crypto.randomUUID();
      const doctor = project.start([CLI, 'doctor', '--write'], { DOCTOR_UNDER_TEST: mark });
      const result = await doctor.finished;
      return { ...result, before, laterPayments, mark };
    });

    test('says so, and exits 3', ({ run }) => {
      expect(run).toMatchObject({ code: 3, output: expect.stringMatching(/interrupted. Nothing is written.\n$/) });
    });

    test('writes nothing', ({ run, project }) => {
      expect([project.read('sandbox.yaml'), project.has('doctor-results')]).toEqual([run.before, false]);
    });

    test('starts no further payment', ({ run }) => {
      expect(run.laterPayments).toBe(0);
    });

    test('reports no miss of the interrupted check', ({ run }) => {
      expect(run.output.match(/MISS {2}(?!The account lacks|The @smoke).*/g)).toBeNull();
    });

    test('leaves no process behind', async ({ run }) => {
      await expect.poll(() => processesWith(run.mark)).toEqual([]);
    });
  });
}
