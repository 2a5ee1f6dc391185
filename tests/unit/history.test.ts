import { readdirSync } from 'node:fs';
import { recordRun } from '../../helpers/reporting/history';
import { expect, test } from '../support/fixtures';

const FILE = 'run-history/standin-flows.json';
const night = (day, status, more = {}) => ({
  target: 'standin',
  host: 'embedded',
  shop: 'the reference shop',
  isReferenceShop: true,
  startedAt: `2030-05-${day}T01:00:00.000Z`,
  flows: [{ id: 'own › a › pays', title: 'pays', journey: 'kbc', status, payments: [] }],
  ...more,
});

test.beforeEach(({ project, kept }) => {
  const folder = process.cwd();
  kept({ stop: () => process.chdir(folder) });
  process.chdir(project.folder);
});

test('each shop has a history of its own on each target', () => {
  const others = [
    { shop: 'Staging', isReferenceShop: false },
    { shop: 'staging', isReferenceShop: false },
    { shop: '../../the reference shop', isReferenceShop: false },
    { target: 'sandbox', host: 'secure.sandbox.pay.cm.com' },
    { target: 'sandbox', host: '127.0.0.1:8099' },
  ];
  recordRun(night(10, 'failed'));

  for (const other of others) expect(recordRun(night(11, 'passed', other)).text).toMatch(/^There is no earlier run/);
  expect(recordRun(night(12, 'passed')).text).toContain('Fixed: KBC and CBC: pays');
  expect(readdirSync('run-history')).toHaveLength(others.length + 1);
});

test('a night counts once, also when one of its shards was run again or a later night has come', ({ project }) => {
  const merged = (status, ...shardsStartedAt) => recordRun(night(10, status, { shardsStartedAt }));
  merged('failed', 'first', 'second');
  merged('passed', 'first', 'second again');
  recordRun(night(11, 'failed'));

  expect(merged('passed', 'first', 'second again').text).toBe('This run is in the history already.');
  expect(project.json(FILE).flows).toEqual({ 'own › a › pays': ['passed', 'failed'] });
});

test('a history that cannot be read is set aside, never over an earlier one', ({ project }) => {
  const damaged = ['{"formatVersion":1,"flo', '{"formatVersion":2}', ''];
  for (const [index, content] of damaged.entries()) {
    project.write(FILE, content);
    expect(recordRun(night(10 + index, 'passed')).text).toMatch(/is set aside as standin-flows.json.unreadable/);
  }

  expect(['', '-2', '-3'].map((end) => project.read(`${FILE}.unreadable${end}`))).toEqual(damaged);
});
