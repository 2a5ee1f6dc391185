import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';
import { GIFT_SHOP, ROOT, TSC } from '../support/project';

const released = (name) => path.join(ROOT, 'tests/released/630e2db', name);
const POINT_OF_SALE = 'once the terminal is done';

/** With private members a class fits nothing but itself. Only methods that the release lacked have a `page` step. */
const comparable = (declarations) =>
  declarations.replace(/^ +private .*/gm, '').replace('type BankStep =', "$& { kind: 'page' } |");

test("the release's sandbox and scenario files mean what they meant", () => {
  const asRead = JSON.parse(readFileSync(released('as-read.json'), 'utf8'));
  const { cards } = readSandboxFile(undefined);

  expect(readSandboxFile(released('stored/sandbox.yaml'))).toMatchObject(asRead['sandbox.yaml']);
  for (const name of readdirSync(released('stored/scenarios')))
    expect(readScenario(released(`stored/scenarios/${name}`), cards), name).toMatchObject(asRead[`scenarios/${name}`]);
});

test("the release's history goes on, wherever the package was then", async ({ project }) => {
  cpSync(released('stored/run-history'), project.path('run-history'), { recursive: true });
  project.useShop(`${GIFT_SHOP}()`);
  project.writeFlow('own', `test('pays', { tag: '@kbc' }, ({ merchant }) => merchant.collects('KBC'));`);
  const { output } = await project.cli(['run', `--grep=${POINT_OF_SALE}|own.spec`, '--workers=1']);
  const [trends, flows] = readdirSync(project.path('run-history')).map((name) => project.read(`run-history/${name}`));
  const idsByNight = trends
    .trim()
    .split('\n')
    .map((line) => Object.values(JSON.parse(line).testResults).find(({ name }) => name.includes(POINT_OF_SALE)))
    .map(({ historyId }) => historyId);

  expect(output).toContain('It is now that of Gift shop.\nSince the last run:\n  Fixed: KBC and CBC: pays\n');
  expect(Object.values(JSON.parse(flows).flows)).toEqual([
    ['passed', 'passed', 'passed'],
    ['passed', 'failed', 'passed'],
  ]);
  expect(idsByNight).toEqual(Array(3).fill(idsByNight[0]));
});

test("the release's shards are merged and judged under its policy", async ({ project }) => {
  for (const name of ['shard-results', 'signoff-policy.yaml'])
    cpSync(released(`stored/${name}`), project.path(name), { recursive: true });
  const { code, output } = await project.cli(['signoff', '--merge', '--rehearsal', '--workers=2']);
  const { flows, ...signoff } = project.json('signoff/signoff.json');

  expect({ code, output }).toEqual({
    code: 1,
    output: expect.stringMatching(/"--workers=2" has no effect[\s\S]*1 passed, 1 failed/),
  });
  expect(signoff).toMatchObject({ release: '1.0.0', leftOut: { length: 2 }, waivers: { length: 1 } });
  expect(flows.filter(({ title }) => title.includes(POINT_OF_SALE))).toMatchObject([
    { status: 'left out', payments: [expect.any(String)] },
  ]);
  expect(allureResultsOf(project)).toHaveLength(2);
});

test("today's types can stand in for the release's, and a break is noticed", async ({ project }) => {
  const [, ...parts] = readFileSync(released('declarations.txt'), 'utf8').split(/^=== (.*)\r?\n/m);
  for (let at = 0; at < parts.length; at += 2) project.write(`then/${parts[at]}`, comparable(parts[at + 1]));
  cpSync(released('../public-api.ts'), project.path('public-api.ts'));
  const installed = 'node_modules/checkout-harness';
  const filter = (file) => !file.endsWith('.js');
  for (const part of ['dist', 'package.json'])
    cpSync(path.join(ROOT, part), project.path(`${installed}/${part}`), { recursive: true, filter });
  for (const name of ['@playwright', '@types', 'playwright', 'zod', 'undici'])
    symlinkSync(path.join(ROOT, 'node_modules', name), project.path(`node_modules/${name}`), 'junction');
  const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--types', 'node'];
  const complaints = async () => (await project.start([TSC, ...options, 'public-api.ts']).finished).output;

  expect(await complaints()).toBe('');

  const breaks = {
    'fixtures/actors/bank': ['declines(', 'refuses('],
    'fixtures/actors/merchant': ['(customer: Customer, order?:', '(customer: Customer, order:'],
    'fixtures/expect': ['status: number | number[]', 'status: number'],
    'helpers/purchase/shop': ['name?:', 'name:'],
  };
  for (const [name, edit] of Object.entries(breaks))
    project.write(`${installed}/dist/${name}.d.ts`, project.read(`${installed}/dist/${name}.d.ts`).replace(...edit));
  const found = await complaints();
  for (const member of ['declines', 'registersToken', 'toBeRefused', 'name']) expect(found).toContain(`'${member}'`);
});
