import { parse } from 'dotenv';
import { describeSettings } from '../../cli/doctor/settings-check';
import { dotenvDifferences, refuseChangesByDotenv } from '../../helpers/settings/plain-dotenv';
import { readSettings } from '../../helpers/settings/settings';
import { expect, test } from '../support/fixtures';
import { refusalOf, SAVED_AS } from '../support/saved-as';

const CUT = 'It cuts the value short at a #. Put the value in single quotes.';
const ESCAPES =
  'It turns \\n and \\r into line breaks. Put the value in single quotes, with real line breaks where you mean them.';
const ENCODING = 'Save the file as UTF-8.';
const withoutFolder = (message) => message.replace(/^.*[\\/](?=[\w.]*\.env:)/, '');

function doctorsNotes(project, content) {
  project.write('.env', content);
  const findings = describeSettings(readSettings({ CHECKOUT_TARGET: 'standin' }, project.folder));
  return findings.filter(({ status }) => status !== 'ok').map(({ status, text }) => `${status} ${withoutFolder(text)}`);
}

const DIFFERENCES = [
  ['a # in a word', 'A=pa#ss', CUT, "A='pa#ss'"],
  ['a # at the start', 'A=#fff', CUT, "A='#fff'"],
  ['a # beside a single quote', "A=it's#1", CUT.replace('single quotes', 'backticks'), "A=`it's#1`"],
  ['a # beside a single quote and a backtick', "A=a'`#1", CUT.replace('single', 'double'), 'A="a\'`#1"'],
  ['\\n in double quotes', 'A="BEGIN\\nEND"', ESCAPES, "A='BEGIN\nEND'"],
  ['a Windows path in double quotes', 'A="C:\\root"', ESCAPES, "A='C:\\root'"],
  ['a # right after a quote', 'A="b"#c', 'Put the whole value in single quotes.', `A='"b"#c'`],
  [
    'a # beside every quote',
    'A=a\'`"#1',
    'No kind of quotes can hold this value. Move it from the file to the environment.',
    '',
  ],
  ['Windows-1252', SAVED_AS['Windows-1252']('A=é\nB=b'), ENCODING, 'A=é'],
  ['UTF-16', SAVED_AS['UTF-16 LE']('A=b'), ENCODING, 'A=b'],
];

for (const [name, content, advice, corrected] of DIFFERENCES) {
  test(`the doctor notes that dotenv reads ${name} differently, until its advice is followed`, ({ project }) => {
    expect(doctorsNotes(project, content)).toEqual([`note .env:1: plain dotenv reads A differently. ${advice}`]);
    expect(doctorsNotes(project, corrected)).toEqual([]);
  });
}

test('the doctor has no note on values that dotenv reads alike, nor on our settings', ({ project }) => {
  expect(doctorsNotes(project, '\uFEFFA=b # c\r\nP=C:\\new\r\nK="a\r\nb"\r\nCHECKOUT_PASSWORD=pa#ss')).toEqual([]);
});

test('a line that dotenv takes for part of an earlier value is named', ({ project }) => {
  const differences = dotenvDifferences(project.write('.env', 'A="b\nCHECKOUT_RELEASE=12"'));

  expect(differences.map(({ message }) => withoutFolder(message))).toEqual([
    '.env:1: plain dotenv reads A differently. Put the whole value in single quotes.',
    ".env:2: plain dotenv reads CHECKOUT_RELEASE differently. It reads this line as part of an earlier value. Close that value's quote.",
  ]);
});

/** Checks the environment that dotenv leaves after it has loaded the file. */
function afterDotenv(project, content, env = {}, file = '.env') {
  project.write(file, content);
  return withoutFolder(refusalOf(() => refuseChangesByDotenv({ ...parse(content), ...env }, project.folder)));
}

const refusal = (file, name, advice) =>
  `${file}:1: plain dotenv reads ${name} differently. ${advice}\n` +
  "The environment has dotenv's value, as after import 'dotenv/config'.";

for (const [name, written, advice] of [
  ['CHECKOUT_PASSWORD', 'longpassword#tail', CUT],
  ['CHECKOUT_RELEASE', 'build#12', CUT],
  ['CHECKOUT_BROWSER', '"C:\\new\\chrome.exe"', ESCAPES],
  ['SHOP_PASSWORD', 'pa#ss', CUT],
  ['DB_SECRET', '#1', CUT],
]) {
  test(`${name}=${written} is refused once dotenv has loaded it`, ({ project }) => {
    expect(afterDotenv(project, `${name}=${written}`)).toBe(refusal('.env', name, advice));
  });
}

test('a password is refused once dotenv has loaded it in the wrong encoding', ({ project }) => {
  const content = SAVED_AS['Windows-1252']('CHECKOUT_PASSWORD=café');

  expect(afterDotenv(project, content)).toBe(refusal('.env', 'CHECKOUT_PASSWORD', ENCODING));
});

for (const [file, env] of [
  ['ci.env', { CHECKOUT_ENV_FILE: 'ci.env' }],
  ['ci.env', { DOTENV_PATH: 'ci.env' }],
  ['ci.env', { DOTENV_CONFIG_PATH: 'ci.env' }],
  ['.env', { CHECKOUT_ENV_FILE: 'none' }],
]) {
  test(`a password that was cut in ${file} is refused with ${JSON.stringify(env)}`, ({ project }) => {
    expect(afterDotenv(project, 'CHECKOUT_PASSWORD=pa#ss', env, file)).toBe(refusal(file, 'CHECKOUT_PASSWORD', CUT));
  });
}

for (const [name, content, env] of [
  ['a password in quotes', "CHECKOUT_PASSWORD='pa#ss'"],
  ['a password that was set to another value on purpose', 'CHECKOUT_PASSWORD=pa#ss', { CHECKOUT_PASSWORD: 'p' }],
  ['a password that dotenv did not load', 'CHECKOUT_PASSWORD=pa#ss', { CHECKOUT_PASSWORD: undefined }],
  ['a setting that was cut to nothing, and so comes from the file', 'CHECKOUT_PASSWORD=#pass'],
  ["another program's variable that is no password", 'COLOUR=a#fff'],
  ["another program's secret with line breaks", 'JWT_SECRET="BEGIN\\nEND"'],
  ['a file of which only dotenv makes sense', 'not an assignment', { CHECKOUT_ENV_FILE: 'none' }],
]) {
  test(`${name} is accepted`, ({ project }) => {
    expect(afterDotenv(project, content, env)).toBe('accepted as undefined');
  });
}

test('the start of a password up to its # is hidden too', ({ project }) => {
  project.write('.env', 'CHECKOUT_TARGET=standin\nCHECKOUT_PASSWORD=Qx7kW#and-a-much-longer-tail');

  expect(readSettings({}, project.folder).scrubName('it is Qx7kW')).toBe('it is [hidden]');
});
