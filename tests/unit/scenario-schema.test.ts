import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { generatedDefinitions } from '../../fixtures/scenarios/file/json-schema';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import jsonSchema from '../../scenario.schema.json';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';
import { refusalOf } from '../support/saved-as';

const { cards } = readSandboxFile(undefined);
const isValid = new Ajv({ strict: false }).compile(jsonSchema);
const ORDER = { amount: 5, currency: 'EUR' };
const ATTEMPTS = [{ method: 'kbc', bank: 'approve' }];
const nested = (keys, leaf) => JSON.stringify(keys.reduceRight((value, key) => ({ [key]: value }), leaf));
const refusal = (project, content) => refusalOf(() => readScenario(project.write('ticket.yaml', content), cards));
const offered = (project, content) => /Use one of: (.*)\./.exec(refusal(project, content))[1].split(', ');

test('the JSON Schema has the current steps and methods, as npm run schema writes them', () => {
  const { step, attempt, methodWord } = jsonSchema.definitions;

  expect({ step, attempt, methodWord }).toEqual(generatedDefinitions());
});

test('the JSON Schema accepts every shipped scenario', () => {
  const files = ['flows/scenarios', 'examples/complaints'].flatMap((folder) =>
    readdirSync(path.join(ROOT, folder)).map((name) => `${folder}/${name}`),
  );
  const isRefused = (file) => !isValid(parse(readFileSync(path.join(ROOT, file), 'utf8')));

  expect([...files, 'templates/example-scenario.yaml'].filter(isRefused)).toEqual([]);
});

for (const [fault, scenario] of Object.entries({
  'an unknown key': { titel: 'x', steps: ['revisit'] },
  'an unknown step': { steps: [{ aprove: 1 }] },
  'a step without the value that it needs': { steps: ['pay'] },
  'two steps in one entry': { steps: [{ pay: 'kbc', approve: 1 }] },
  '51 steps': { steps: Array(51).fill('revisit') },
  'both steps and attempts': { steps: ['revisit'], attempts: ATTEMPTS, expect: { order: 'paid' } },
  'attempts without an expected order': { attempts: ATTEMPTS, expect: {} },
})) {
  test(`the JSON Schema refuses ${fault}`, () => {
    expect(isValid({ order: ORDER, ...scenario })).toBe(false);
  });
}

test('the JSON Schema has the same keys and values as the reader', ({ project }) => {
  const compare = (given, keys) => {
    const node = given.items ?? given.anyOf?.[0] ?? given;
    if (node.enum) expect(offered(project, nested(keys, 'qqqqqqqqqq')), keys.join('.')).toEqual(node.enum);
    for (const word of given.anyOf?.[1].enum ?? [])
      expect(refusal(project, nested(keys, word))).not.toContain('unknown value');
    if (!node.properties) return;
    expect(offered(project, nested(keys, { qqqqqqqqqq: 'x' })), keys.join('.')).toEqual(Object.keys(node.properties));
    for (const [key, child] of Object.entries(node.properties)) compare(child, [...keys, key]);
  };

  compare(jsonSchema, []);
});

test('the JSON Schema has the same step words as the reader', ({ project }) => {
  const [withValue, alone] = jsonSchema.definitions.step.anyOf;

  expect(new Set([...Object.keys(withValue.properties), ...alone.enum])).toEqual(
    new Set(offered(project, 'steps: [qqqqqqqqqq]')),
  );
});
