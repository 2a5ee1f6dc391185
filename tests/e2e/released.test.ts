import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';
import { GIFT_SHOP, ROOT, TSC } from '../support/project';
import { POINT_OF_SALE, released, restore } from '../support/released';
import { shareCases } from '../support/shared-cases';

test.describe("a run after 630e2db's history", () => {
  const test = shareCases(async ({ project }) => {
    restore(project, '630e2db', 'run-history');
    project.useShop(`${GIFT_SHOP}()`);
    project.writeFlow('own', `test('pays', { tag: '@kbc' }, ({ merchant }) => merchant.collects('KBC'));`);
    const { output } = await project.cli(['run', `--grep=${POINT_OF_SALE}|own.spec`, '--workers=1']);
    const [trends, flows] = readdirSync(project.path('run-history')).map((name) => project.read(`run-history/${name}`));
    return {
      output,
      nights: trends
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
      ...JSON.parse(flows),
    };
  });

  test('gives the history to its shop, and says what changed', ({ result }) => {
    expect(result.output).toContain(
      'so it is now used for Gift shop.\nSince the last run:\n  Fixed: KBC and CBC: pays\n',
    );
  });

  test("adds to each flow's results, wherever the package was then", ({ result }) => {
    expect(Object.values(result.flows)).toEqual([
      ['passed', 'passed', 'passed'],
      ['passed', 'failed', 'passed'],
    ]);
  });

  test("keeps a bundled flow's id in Allure's history", ({ result }) => {
    const ids = result.nights.map(
      ({ testResults }) => Object.values(testResults).find(({ name }) => name.includes(POINT_OF_SALE)).historyId,
    );

    expect(ids).toEqual(Array(3).fill(ids[0]));
  });
});

test.describe("a sign-off on 630e2db's shards", () => {
  const test = shareCases(async ({ project }) => {
    restore(project, '630e2db', 'shard-results', 'signoff-policy.yaml');
    project.skipReport();
    const { code, output } = await project.cli(['signoff', '--merge', '--rehearsal', '--workers=2']);
    return { code, output, signoff: project.json('signoff/signoff.json'), allure: allureResultsOf(project) };
  });

  test('merges both shards, and fails on the failed flow', ({ result }) => {
    expect(result).toMatchObject({
      code: 1,
      output: expect.stringContaining('1 passed, 1 failed'),
      signoff: { release: '1.0.0' },
      allure: { length: 2 },
    });
  });

  test('applies the stored policy', ({ result: { signoff } }) => {
    expect(signoff).toMatchObject({ leftOut: { length: 2 }, waivers: { length: 1 } });
    expect(signoff.flows.filter(({ title }) => title.includes(POINT_OF_SALE))).toMatchObject([
      { status: 'left out', payments: [expect.any(String)] },
    ]);
  });

  test('says that an argument for the runner has no effect', ({ result }) => {
    expect(result.output).toContain('"--workers=2" has no effect');
  });
});

const INSTALLED = 'node_modules/checkout-harness';

/** Installs today's declarations as the package, and writes each release's beside the files that compare the two. */
function installTypes(project) {
  const filter = (file) => !file.endsWith('.js');
  for (const part of ['dist', 'package.json'])
    cpSync(path.join(ROOT, part), project.path(`${INSTALLED}/${part}`), { recursive: true, filter });
  for (const name of ['@playwright', '@types', 'playwright', 'zod', 'undici'])
    symlinkSync(path.join(ROOT, 'node_modules', name), project.path(`node_modules/${name}`), 'junction');
  for (const release of ['630e2db', '94c487b']) {
    // With private members a class fits nothing but itself.
    let declarations = readFileSync(released(release, 'declarations.txt'), 'utf8').replace(/^ +private .*/gm, '');
    // Only methods that the first release lacked have a `page` step.
    if (release === '630e2db') declarations = declarations.replace('type BankStep =', "$& { kind: 'page' } |");
    const [, ...parts] = declarations.split(/^=== (.*)\r?\n/m);
    for (let at = 0; at < parts.length; at += 2) project.write(`${release}/then/${parts[at]}`, parts[at + 1]);
    cpSync(released('public-api.ts'), project.path(`${release}/public-api.ts`));
  }
  cpSync(released('94c487b/added-api.ts'), project.path('94c487b/added-api.ts'));
}

async function typeErrors(project, ...files) {
  const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--types', 'node'];
  return (await project.start([TSC, ...options, ...files]).finished).output;
}

for (const [release, file] of [
  ['630e2db', 'public-api.ts'],
  ['94c487b', 'added-api.ts'],
]) {
  test(`today's types can stand in for those of ${release}`, async ({ project }) => {
    installTypes(project);

    expect(await typeErrors(project, `${release}/${file}`)).toBe('');
  });
}

test.describe('the comparison of types', () => {
  const BREAKS = [
    ['declines', 'fixtures/actors/bank', 'declines(', 'refuses('],
    ['registersToken', 'fixtures/actors/merchant', '(customer: Customer, order?:', '(customer: Customer, order:'],
    ['toBeRefused', 'fixtures/expect', 'status: number | number[]', 'status: number'],
    ['name', 'helpers/purchase/shop', 'name?:', 'name:'],
    ['leavesMenu', 'fixtures/actors/shopper', 'leavesMenu(', 'leaves('],
    ['fulfilments', 'helpers/purchase/shop', 'fulfilments?:', 'fulfilments:'],
  ];
  const test = shareCases(async ({ project }) => {
    installTypes(project);
    for (const [, name, before, after] of BREAKS) {
      const file = `${INSTALLED}/dist/${name}.d.ts`;
      project.write(file, project.read(file).replaceAll(before, after));
    }
    return typeErrors(project, '630e2db/public-api.ts', '94c487b/added-api.ts');
  });

  for (const [member] of BREAKS) {
    test(`notices a breaking change to ${member}`, ({ result }) => {
      expect(result).toContain(`'${member}'`);
    });
  }
});
