import { existsSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '../../helpers/basics/errors';
import { checkFile } from '../../helpers/files/checked-file';
import { formatVersion, listOf, parsed, refuse, section, text, yesOrNo } from '../../helpers/files/fields';
import { readText } from '../../helpers/files/read-text';
import { advice, quoted } from '../../helpers/files/suggest';
import { parseYamlText } from '../../helpers/files/yaml-text';
import { keyIn } from '../../helpers/reporting/flow-id';
import { type FlowNames, selects } from '../../helpers/reporting/journeys';

const DEFAULT_POLICY_FILE = 'signoff-policy.yaml';

const journey = parsed((tag) => tag.replace(/^@/, '')).optional();
const day = parsed((given) =>
  z.iso.date().safeParse(given).success ? given : refuse(`${quoted(given)} must be a date as yyyy-mm-dd.`),
);

const schema = section({
  formatVersion,
  leaveOut: listOf(
    section({ journey, flow: text(300).optional(), reason: text(500) }).refine(
      (rule) => (rule.journey === undefined) !== (rule.flow === undefined),
      'needs either journey or flow.',
    ),
  ).default([]),
  waive: listOf(section({ flow: text(300), reason: text(500), until: day })).default([]),
  requireEveryRule: yesOrNo.optional(),
});

/** What a team requires, and does not require, for a release. */
export type Policy = z.output<typeof schema>;

/** Reads the policy. Each rule must match a journey or exactly one flow, or it could silently change the verdict. */
export function readPolicy(chosen: string | undefined, flows: FlowNames[]): Policy {
  const file = chosen ?? DEFAULT_POLICY_FILE;
  if (chosen === undefined && !existsSync(file)) return schema.parse({});
  const yaml = parseYamlText(file, readText(file));
  const policy = checkFile(file, yaml, schema);
  for (const list of ['leaveOut', 'waive'] as const) {
    for (const [index, rule] of policy[list].entries()) {
      // One flow may run in several projects.
      const keys = [...new Set(flows.filter((flow) => selects(rule, flow)).map(keyIn))];
      if (rule.flow !== undefined && keys.length > 1) {
        const choices = keys.map((key) => `\n  flow: ${JSON.stringify(key)}`).join('');
        const place = `${file}:${yaml.lineOf([list, index, 'flow'])}`;
        throw new InputError(
          `${place}: ${quoted(rule.flow)} is ambiguous, as ${keys.length} flows have that title. Write one of:${choices}`,
        );
      }
      if (keys.length > 0) continue;
      const [key, known] = rule.flow === undefined ? (['journey', 'journey'] as const) : (['flow', 'title'] as const);
      const typed = rule.flow ?? ('journey' in rule ? rule.journey : '') ?? '';
      const hint = advice(typed, [...new Set(flows.map((flow) => flow[known]))]);
      throw new InputError(`${file}:${yaml.lineOf([list, index, key])}: there is no ${key} ${quoted(typed)}. ${hint}`);
    }
  }
  return policy;
}
