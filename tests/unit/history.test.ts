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

test.beforeEach(({ project, stopAfterTest }) => {
  const folder = process.cwd();
  stopAfterTest({ stop: () => process.chdir(folder) });
  process.chdir(project.folder);
});

const OTHERS = {
  'another shop': { shop: 'Staging', isReferenceShop: false },
  'a shop whose name differs in case': { shop: 'staging', isReferenceShop: false },
  'a shop with a path for a name': { shop: '../../the reference shop', isReferenceShop: false },
  'another engine': { browser: 'Firefox' },
  'an emulated device': { browser: 'Chromium as Pixel 7' },
  'the sandbox': { target: 'sandbox', host: 'secure.sandbox.pay.cm.com' },
  'a sandbox on this machine': { target: 'sandbox', host: '127.0.0.1:8099' },
};

for (const [name, other] of Object.entries(OTHERS)) {
  test(`${name} has a history of its own`, () => {
    const rest = Object.values(OTHERS).filter((candidate) => candidate !== other);
    for (const earlier of [{}, ...rest]) recordRun(night(10, 'failed', earlier));

    expect(recordRun(night(11, 'passed', other)).text).toMatch(/^There is no earlier run/);
    expect(readdirSync('run-history')).toHaveLength(rest.length + 2);
  });
}

test('a run is compared with the last one of its own shop and target', () => {
  recordRun(night(10, 'failed'));
  for (const other of Object.values(OTHERS)) recordRun(night(11, 'passed', other));

  expect(recordRun(night(12, 'passed')).text).toBe('Since the last run:\n  Fixed: KBC and CBC: pays');
});

for (const [name, more] of Object.entries({
  'plain Chromium': { browser: 'Chromium' },
  'a config with several browsers': {
    browser: 'Chromium and Firefox',
    flows: night(11, 'passed').flows.map((flow) => ({ ...flow, browser: 'Firefox' })),
  },
})) {
  test(`${name} goes on with a history that names no browser`, () => {
    recordRun(night(10, 'failed'));

    expect(recordRun(night(11, 'passed', more)).text).toContain('Fixed: KBC and CBC: pays');
  });
}

test('a night counts once, also when one of its shards was run again or a later night has come', ({ project }) => {
  const merged = (status, ...shardsStartedAt) => recordRun(night(10, status, { shardsStartedAt }));
  merged('failed', 'first', 'second');
  merged('passed', 'first', 'second again');
  recordRun(night(11, 'failed'));

  expect(merged('passed', 'first', 'second again').text).toBe('This run is in the history already.');
  expect(project.json(FILE).flows).toEqual({ 'own › a › pays': ['passed', 'failed'] });
});

const DAMAGED = { 'cut short': '{"formatVersion":1,"flo', 'from a later release': '{"formatVersion":2}', empty: '' };

for (const [name, content] of Object.entries(DAMAGED)) {
  test(`a history that is ${name} is set aside`, ({ project }) => {
    project.write(FILE, content);

    expect(recordRun(night(10, 'passed')).text).toContain('It was renamed to standin-flows.json.unreadable.');
    expect(project.read(`${FILE}.unreadable`)).toBe(content);
  });
}

test('a history is never set aside over an earlier one', ({ project }) => {
  for (const content of Object.values(DAMAGED)) {
    project.write(FILE, content);
    recordRun(night(10, 'passed'));
  }

  expect(['', '-2', '-3'].map((end) => project.read(`${FILE}.unreadable${end}`))).toEqual(Object.values(DAMAGED));
});
