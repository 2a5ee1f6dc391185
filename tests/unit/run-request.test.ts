import { appendFileSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '../../helpers/basics/errors';
import { runRequest, testParameters } from '../../helpers/run/request';
import { runnerOptions, setupResult } from '../../helpers/run/runner-state';
import { outageFile, recordFile, SharedFile, secretsFile, shopHealthFiles } from '../../helpers/run/shared-files';
import { expect, test } from '../support/fixtures';

const INTERNAL = { mode: 'internal', project: 'p', testFile: 'a/b', parameters: { port: 80 } };

test.afterEach(() => {
  for (const name of Object.keys(process.env)) if (name.startsWith('CHECKOUTHARNESS_')) delete process.env[name];
});

test.describe('A run request', () => {
  test('is for the suite where no command made one', () => {
    expect(runRequest.read()).toEqual({ mode: 'suite' });
  });

  for (const request of [
    { mode: 'suite', quiet: true, release: '2.4', reporter: { module: 'a/b', options: { rules: [] } } },
    { mode: 'catalogue', reporter: { module: 'a/b' }, command: { pid: 7, recordFile: 'record.json' } },
    { mode: 'scenario', file: 'ticket.yaml', output: 'repro-results' },
    INTERNAL,
  ]) {
    test(`of mode ${request.mode} is read as it was written`, () => {
      runRequest.write(request);

      expect(runRequest.read()).toEqual(request);
    });
  }

  test("that is written for another process leaves this one's as it is", () => {
    const env = {};
    runRequest.write(INTERNAL, env);

    expect(JSON.parse(env.CHECKOUTHARNESS_REQUEST)).toEqual(INTERNAL);
    expect(runRequest.read()).toEqual({ mode: 'suite' });
  });

  test('is frozen', () => {
    runRequest.write({ mode: 'suite', command: { pid: 7, recordFile: 'record.json' } });
    const request = runRequest.read();

    expect([request, request.command].map(Object.isFrozen)).toEqual([true, true]);
  });

  for (const [name, text] of Object.entries({
    'text that is no JSON': '{',
    'an unknown mode': '{"mode":"other"}',
    'a missing field': '{"mode":"scenario"}',
    'a field of another mode': '{"mode":"suite","file":"ticket.yaml"}',
  })) {
    test(`is refused for ${name}`, () => {
      process.env.CHECKOUTHARNESS_REQUEST = text;

      expect(() => runRequest.read()).toThrow(InputError);
      expect(() => runRequest.read()).toThrow(/^CHECKOUTHARNESS_REQUEST .* Unset it\.$/);
    });
  }

  test('gives an internal test its parameters', () => {
    runRequest.write(INTERNAL);

    expect(testParameters(z.object({ port: z.int() }))).toEqual({ port: 80 });
  });

  test('refuses parameters that the test does not expect', () => {
    runRequest.write(INTERNAL);

    expect(() => testParameters(z.object({ port: z.string() }))).toThrow(/port/);
  });
});

test("the runner's options have defaults in a process that has no runner", () => {
  expect(runnerOptions.read()).toEqual({ configFolder: '.', runTags: [] });
});

test("the set-up's result is replaced whole, and leaves the request as it is", () => {
  setupResult.write({ browser: 'chrome', relayUrl: 'http://127.0.0.1:1' });
  setupResult.write({ browser: 'chromium' });

  expect([setupResult.read(), runRequest.read()]).toEqual([{ browser: 'chromium' }, { mode: 'suite' }]);
});

test.describe('Shared files', () => {
  test('are absent without a command or a set-up', () => {
    expect([recordFile(), outageFile(), secretsFile(), shopHealthFiles('')]).toEqual(Array(4).fill(undefined));
  });

  test('have the record where the command expects it', ({ project }) => {
    runRequest.write({ mode: 'suite', command: { pid: 7, recordFile: project.path('record.json') } });
    recordFile().write({ flows: [] });

    expect(project.json('record.json')).toEqual({ flows: [] });
  });

  test('show one worker the outage that another wrote', ({ project }) => {
    setupResult.write({ sharedFolder: project.folder });
    outageFile().write('It was silent.');

    expect(outageFile().read()).toBe('It was silent.');
  });

  test("hold each shop's health apart, whatever its name", ({ project }) => {
    setupResult.write({ sharedFolder: project.folder });
    shopHealthFiles('a/b').stopped.write();

    expect(['a/b', 'a'].map((shop) => shopHealthFiles(shop).stopped.exists)).toEqual([true, false]);
  });

  test('can be created by only one of two processes', ({ project }) => {
    expect([1, 2].map(() => new SharedFile(project.path('turn')).tryCreate())).toEqual([true, false]);
  });

  test('give each appended value once', ({ project }) => {
    const [writer, reader] = [1, 2].map(() => new SharedFile(project.path('values')));
    const reads = [reader.readAppended()];
    for (const value of ['één\ntwee', 'drie']) {
      writer.append(value);
      reads.push(reader.readAppended());
    }

    expect(reads).toEqual([[], ['één\ntwee'], ['drie']]);
  });

  test('give a half-written line only once it is complete', ({ project }) => {
    const reader = new SharedFile(project.write('values', '"one"\n"tw'));
    const first = reader.readAppended();
    appendFileSync(reader.path, 'o"\n');

    expect([first, reader.readAppended()]).toEqual([['one'], ['two']]);
  });
});
