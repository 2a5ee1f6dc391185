import type { TestCase, TestResult } from '@playwright/test/reporter';
import { ANNOTATION } from './annotations';
import type { FlowSubject } from './run-record';

const BROWSER_FIXTURES = ['page', 'context', 'browser'];

/** What Playwright keeps of a declaration, and leaves out of its types. An editor's test server has none of it. */
interface Declaration {
  fn?: unknown;
  parent?: Declaration;
  _hooks?: { fn: unknown }[];
  _testType?: { fixtures?: { fixtures: Record<string, unknown> }[] };
}

/** Decides whether a flow works the shop. One that passed is judged by what it opened, any other by what it asks for. */
export function flowSubjectOf(flow: TestCase, result?: TestResult): FlowSubject {
  const seen = result?.annotations.find(({ type }) => type === ANNOTATION.subject)?.description;
  if (seen === 'shop' || (seen === 'provider' && result?.status === 'passed')) return seen;
  return flow.tags.includes('@browser') || asksForBrowser(flow as Declaration) ? 'shop' : 'provider';
}

/** Checks whether the flow or a hook of its groups needs a browser, itself or through other fixtures. */
function asksForBrowser(flow: Declaration): boolean {
  const names = new Set(fixturesNamedBy(flow.fn));
  for (let group = flow.parent; group; group = group.parent)
    for (const name of (group._hooks ?? []).flatMap(({ fn }) => fixturesNamedBy(fn))) names.add(name);
  // A set's iterator also visits what is added meanwhile.
  for (const name of names) {
    for (const { fixtures } of flow._testType?.fixtures ?? [])
      for (const needed of fixturesNamedBy([fixtures[name]].flat()[0])) names.add(needed);
  }
  return BROWSER_FIXTURES.some((name) => names.has(name));
}

/** Reads the keys that a function destructures from its first parameter, as Playwright does. */
function fixturesNamedBy(fn: unknown): string[] {
  if (typeof fn !== 'function') return [];
  const source = fn.toString().replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, '');
  const [, pattern = ''] = /^[^(]*\(\s*\{([^)]*)/.exec(source) ?? [];
  const [keys = ''] = pattern.replace(/\{[^{}]*\}/g, '').split('}');
  return keys.split(',').flatMap((key) => /[\w$]+/.exec(key) ?? []);
}
