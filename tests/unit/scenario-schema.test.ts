import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { METHODS, scenarioWords } from '../../helpers/settings/methods';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import jsonSchema from '../../scenario.schema.json';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';
import { refusalOf } from '../support/saved-as';

const { cards } = readSandboxFile(undefined);
const ORDER = { amount: 5, currency: 'EUR' };
const nested = (keys, leaf) => JSON.stringify(keys.reduceRight((value, key) => ({ [key]: value }), leaf));

test('the JSON Schema takes every shipped scenario, and no story that is malformed', () => {
  const isValid = new Ajv({ strict: false }).compile(jsonSchema);
  const files = ['flows/scenarios', 'examples/complaints'].flatMap((folder) =>
    readdirSync(path.join(ROOT, folder)).map((name) => `${folder}/${name}`),
  );

  for (const file of [...files, 'templates/example-scenario.yaml']) {
    expect(isValid(parse(readFileSync(path.join(ROOT, file), 'utf8'))), file).toBe(true);
  }
  const attempts = [{ method: 'kbc', bank: 'approve' }];
  for (const story of [
    { titel: 'x', steps: ['revisit'] },
    { steps: [{ aprove: 1 }] },
    { steps: [{ pay: 'kbc', approve: 1 }] },
    { steps: Array(51).fill('revisit') },
    { steps: ['revisit'], attempts, expect: { order: 'paid' } },
    { attempts, expect: {} },
  ]) {
    expect(isValid({ order: ORDER, ...story }), JSON.stringify(story)).toBe(false);
  }
});

test('the JSON Schema has the same keys and words as the reader', ({ project }) => {
  const refusal = (content) => refusalOf(() => readScenario(project.write('ticket.yaml', content), cards));
  const offered = (content) => /Use one of: (.*)\./.exec(refusal(content))[1].split(', ');
  const compare = (given, keys) => {
    const node = given.items ?? given.anyOf?.[0] ?? given;
    if (node.enum) expect(offered(nested(keys, 'qqqqqqqqqq')), keys.join('.')).toEqual(node.enum);
    for (const word of given.anyOf?.[1].enum ?? []) expect(refusal(nested(keys, word))).not.toContain('unknown value');
    if (!node.properties) return;
    expect(offered(nested(keys, { qqqqqqqqqq: 'x' })), keys.join('.')).toEqual(Object.keys(node.properties));
    for (const [key, child] of Object.entries(node.properties)) compare(child, [...keys, key]);
  };
  const [withValue, alone] = jsonSchema.properties.steps.items.anyOf;

  compare(jsonSchema, []);
  expect(jsonSchema.definitions.method.anyOf[0].enum).toEqual(scenarioWords(METHODS));
  expect(new Set([...Object.keys(withValue.properties), ...alone.enum])).toEqual(
    new Set(offered('steps: [qqqqqqqqqq]')),
  );
});
