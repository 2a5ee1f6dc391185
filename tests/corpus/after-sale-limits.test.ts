import { readFileSync } from 'node:fs';
import { complaintFile, faultyCase, playAfterSale, posterShopWith, soundCase } from '../support/after-sale-cases';
import { expect, test } from '../support/fixtures';
import { BOOKS_ONLY } from '../support/not-checked';
import { flowIn, shareCases, shopFailure } from '../support/shared-cases';

const OLD_ADAPTER = { hasOnlyBooks: true };

test.describe('an adapter of release 94c487b', () => {
  const faulty = ['ignores a chargeback', 'uses up the coupon before the payment'].map((name) => ({
    ...faultyCase(name, OLD_ADAPTER),
    name: `gets the rule against a shop that ${name}`,
  }));
  const unchecked = {
    ...faultyCase('keeps the stock after a failed payment', OLD_ADAPTER),
    name: 'has the rules that need more listed as not checked',
    isFaulty: false,
  };
  const staff = {
    ...faultyCase('books a refund without sending it', OLD_ADAPTER),
    name: 'has a scenario with a staff step reported as not run',
    isFaulty: false,
  };
  const test = shareCases(({ project }) => playAfterSale(project, [...faulty, unchecked, staff], 4));

  for (const { name, message } of faulty) {
    test(name, ({ played: { flow } }) => {
      expect(flow).toMatchObject(shopFailure(message));
    });
  }

  test(unchecked.name, ({ played: { flow } }) => {
    expect(flow).toMatchObject({ status: 'passed', notChecked: BOOKS_ONLY });
  });

  test(staff.name, ({ played: { flow } }) => {
    expect(flow).toMatchObject({
      status: 'not applicable',
      detail: expect.stringContaining(`the shop's back office has no "refund". Add it to the adapter's backOffice.`),
    });
  });
});

test.describe('without backOffice', () => {
  test('repro refuses a staff step, and exits 2', async ({ project }) => {
    project.useShop(posterShopWith(OLD_ADAPTER));
    project.write('ticket.yaml', readFileSync(complaintFile('refund-never-came')));

    expect(await project.cli(['repro', 'ticket.yaml'])).toMatchObject({
      code: 2,
      output: expect.stringMatching(/ticket.yaml:6: steps\[3\]: the shop's back office has no "refund"/),
    });
  });

  test('the bundled flows with staff are reported as not run', async ({ project }) => {
    project.useShop(posterShopWith(OLD_ADAPTER));
    const run = await project.flows(['--grep=(Refunds|Captures) in the shop', '--workers=1', '--trace=off']);
    const notRun = { status: 'not applicable', detail: expect.stringMatching(/^The shop's adapter has no backOffice/) };

    for (const title of [
      'refund in full',
      'two part refunds',
      'before it is paid',
      'after it is paid',
      'order is shipped',
      'stays shipped',
    ])
      expect(flowIn(run, title)).toMatchObject(notRun);
  });
});

test.describe("on a provider without the stand-in's controls", () => {
  const on = (scenario, name) => ({ ...soundCase(scenario, 'books on approval'), name });
  const notRun = Object.entries({
    safe: 'not-yet-safe',
    chargeback: 'chargeback',
    'capture-fails': 'capture-failed',
    'refund-fails': 'refund-failed',
  }).map(([step, scenario]) => on(scenario, `${step} is not run`));
  const played = [on('part-refund', 'staff is played'), on('transfer-not-received', 'money-arrives is played')];
  const faulty = {
    ...faultyCase('books a refund without sending it'),
    name: 'a refund that is not sent is reproduced',
  };
  const test = shareCases(async ({ project, sandboxWith }) => {
    await sandboxWith();
    return playAfterSale(project, [...notRun, ...played, faulty], 4);
  });

  for (const { name } of notRun) {
    test(name, ({ played: { flow } }) => {
      expect(flow).toMatchObject({ status: 'not applicable', detail: expect.stringMatching(/stand-in/) });
    });
  }

  for (const { name } of played) {
    test(name, ({ played: { flow } }) => {
      expect(flow.status, flow.detail).toBe('passed');
      expect(flow.notChecked).toBeUndefined();
    });
  }

  test(faulty.name, ({ played: { flow } }) => {
    expect(flow).toMatchObject(shopFailure(faulty.message));
  });
});
