import { readdirSync } from 'node:fs';
import path from 'node:path';
import { COMPLAINTS } from '../support/complaint-shops';
import { expect, test } from '../support/fixtures';
import { compiled, ROOT } from '../support/project';

const FOLDER = path.join(ROOT, 'examples/complaints');
const CASES = Object.entries(COMPLAINTS).map(([name, [story, , message]]) => ({
  name,
  message,
  file: path.join(FOLDER, `${story}.yaml`),
  shops: `${compiled('tests/support/complaint-shops')}.COMPLAINTS[${JSON.stringify(name)}]`,
}));

test('each complaint is reproduced on a shop with its fault', async ({ project }) => {
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  const faulty = CASES.map((given) => ({ ...given, server: `${given.shops}[1]`, isFaulty: true }));

  for (const { name, flow, message } of await project.playStories(faulty)) {
    expect
      .soft(flow, name)
      .toMatchObject({ failureClass: 'shop', hasReachedPayment: true, detail: expect.stringMatching(message) });
  }
});

test('the same stories pass on the sound shop, with every rule checked', async ({ project }) => {
  const oncePerStory = new Map(CASES.map((given) => [given.file, { ...given, server: `${given.shops}[3]` }]));
  const played = await project.playStories([...oncePerStory.values()]);
  const notesOn = (story) => played.find(({ file }) => file.endsWith(`${story}.yaml`)).flow.notes;

  expect(played.map(({ file }) => file)).toEqual(
    expect.arrayContaining(readdirSync(FOLDER).map((name) => path.join(FOLDER, name))),
  );
  expect(played.map(({ flow }) => flow).filter(({ status, notChecked }) => status !== 'passed' || notChecked)).toEqual(
    [],
  );
  expect(notesOn('safari')).toEqual([expect.stringContaining('in Chromium, not Safari')]);
  expect(notesOn('slow-payer')).toEqual([expect.stringContaining("cannot pass for the shop's own server")]);
  expect(notesOn('cookie-lax')).toBeUndefined();
});
