import { readScenario } from '../../fixtures/scenarios/file/read-scenario';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';

test('a long text that is aliased many times is refused before it is expanded', ({ project }) => {
  const { cards } = readSandboxFile(undefined);
  const long = '1 '.repeat(450_000);
  const scenario = (content) => refusalOf(() => readScenario(project.write('ticket.yaml', content), cards));

  expect(scenario(`a: &a ${long}\nb: [${Array(3000).fill('*a')}]`)).toMatch(/aliases expand to over/);
  expect(scenario(`a: &a { "${long}": x }\nb: [${Array(3000).fill('*a')}]`)).toMatch(/this is not a key/);
});
