import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { ResultsFolder } from '../../cli/explore/results-folder';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const visibleIn = (project) => readdirSync(project.path('results')).filter((name) => !name.startsWith('.'));

for (const [shard, name] of [
  [undefined, 'finding.yaml'],
  ['1-of-2', 'finding.1-of-2.yaml'],
]) {
  test.describe(shard ? 'a shard' : 'an exploration', () => {
    const next = (project) => new ResultsFolder(project.path('results'), shard);
    test.beforeEach(({ project }) => void next(project).save('finding', '.yaml', 'first'));

    test('removes a file that is as the last one wrote it', ({ project }) => {
      next(project).clear();

      expect(visibleIn(project)).toEqual([]);
    });

    test('keeps a file that the user has changed, and names it', ({ project }) => {
      project.write(`results/${name}`, 'mine');
      const folder = next(project);
      folder.clear();

      expect(project.read(`results/${name}`)).toBe('mine');
      expect(folder.kept).toEqual([expect.stringContaining(name)]);
    });

    test('removes a file of its own again, unless the user has changed it', ({ project }) => {
      const folder = next(project);
      const files = ['finding', 'other'].map((base) => folder.save(base, '.yaml', 'second'));
      project.write(`results/${name}`, 'mine');
      for (const file of files) folder.remove(file);

      expect(visibleIn(project)).toEqual([name]);
    });

    test('writes the same finding beside the changed file, each time', ({ project }) => {
      project.write(`results/${name}`, 'mine');
      for (const content of ['second', 'third']) next(project).save('finding', '.yaml', content);

      expect(
        visibleIn(project)
          .map((each) => project.read(`results/${each}`))
          .sort(),
      ).toEqual(['mine', 'third']);
    });
  });
}

const RELEASED = 'results/booked-as-paid-without-the-money-1c4aef.yaml';

for (const [change, from, to] of [
  ['a comment', /$/, '# Ticket 4711\n'],
  ['words after the first comment', 'replays.', 'replays. Ask Anna.'],
  ['another title', 'decline"', 'decline, ticket 4711"'],
  ['another heading', 'Booked as paid', 'Paid'],
  ['another method', 'pay: kbc', 'pay: ideal'],
  ['another amount', '23.45', '99.00'],
  ['one more step', /$/, '  - refresh: 1\n'],
  ['an expectation', /$/, 'expect: { shopper: canceled }\n'],
  ['a half-typed line', /$/, '  - [\n'],
]) {
  test(`a finding of a release without checksums is kept if it has ${change}`, ({ project }) => {
    cpSync(path.join(ROOT, 'tests/released/94c487b/stored/explore-results'), project.path('results'), {
      recursive: true,
    });
    project.write(RELEASED, project.read(RELEASED).replace(from, to));
    new ResultsFolder(project.path('results')).clear();

    expect(visibleIn(project)).toEqual([path.basename(RELEASED)]);
  });
}
