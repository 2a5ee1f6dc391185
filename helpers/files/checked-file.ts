import type { z } from 'zod';
import { InputError } from '../basics/errors';
import type { YamlText } from './yaml-text';

const SHAPES: Record<string, string> = { array: 'a list', string: 'a single value' };

/** Checks a parsed file against its schema, and reports each fault with its line. */
export function checkFile<T>(file: string, yaml: YamlText, schema: z.ZodType<T, unknown>): T {
  const result = schema.safeParse(yaml.value ?? {}, {
    error: (issue) => {
      if (issue.code !== 'invalid_type') return undefined;
      if (issue.input === undefined) return 'is missing. Add it.';
      return `must be ${SHAPES[issue.expected] ?? 'a set of keys and values'}.`;
    },
  });
  if (result.success) return result.data;

  const faults = result.error.issues.slice(0, 10).map((issue) => {
    const aboutKey = issue.code === 'custom' && issue.params?.key !== undefined;
    const place = (aboutKey ? issue.path.slice(0, -1) : issue.path)
      .map((part) => (typeof part === 'number' ? `[${part + 1}]` : `.${String(part)}`))
      .join('')
      .slice(1);
    return `${file}:${yaml.lineOf(issue.path)}: ${place && `${place}: `}${issue.message}`;
  });
  throw new InputError(faults.join('\n'));
}
