import { stringify } from 'yaml';
import { indented } from '../reporting/console-text';

/** The result of one check. */
export interface Finding {
  status: 'ok' | 'note' | 'miss';
  text: string;
  /** What to put in the sandbox file. */
  fix?: object;
}

export const ok = (text: string): Finding => ({ status: 'ok', text });
export const miss = (text: string, fix?: object): Finding => ({ status: 'miss', text, fix });

export function findingText({ status, text }: Finding): string {
  const mark = { ok: 'ok  ', note: 'note', miss: 'MISS' }[status];
  return `  ${mark}  ${indented(text, 8).trimStart()}`;
}

/** All the fixes as one piece of YAML, since a key may stand in the file only once. */
export function fixesText(findings: Finding[]): string | undefined {
  const fixes = findings.flatMap(({ fix }) => fix ?? []);
  return fixes.length > 0 ? stringify(fixes.reduce(merged), { lineWidth: 0 }) : undefined;
}

function merged(base: object, more: object): object {
  const isMapping = (value: unknown): value is object =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  const result: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(more)) {
    const known = result[key];
    if (isMapping(known) && isMapping(value)) result[key] = merged(known, value);
    else result[key] = Array.isArray(known) && Array.isArray(value) ? [...new Set([...known, ...value])] : value;
  }
  return result;
}
