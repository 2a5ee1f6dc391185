import fc from 'fast-check';
import { readEnvFile } from '../../helpers/settings/env-file';
import { expect, test } from '../support/fixtures';
import { refusalOf, SAVED_AS } from '../support/saved-as';

const valuesIn = (project, content) =>
  Object.fromEntries([...readEnvFile(project.write('.env', content))].map(([name, { value }]) => [name, value]));

const VALUES = [
  ['A=pa#ss', 'pa#ss'],
  ['A=#fff', '#fff'],
  ['A= #fff', ''],
  ['A=3000 #web', '3000'],
  ['A=http://localhost:3000/#/pay # the shop', 'http://localhost:3000/#/pay'],
  ['A=$HOME$&', '$HOME$&'],
  ['A==b=', '=b='],
  ['export A = b ', 'b'],
  ['A: b', 'b'],
  ['A=old\nA=', ''],
  ['A=" b "', ' b '],
  ["A='b #c' # ours", 'b #c'],
  ['A=`b`', 'b'],
  ['A="C:\\new\\root"', 'C:\\new\\root'],
  ['A="C:\\dir\\" # the "x"', 'C:\\dir\\'],
  ['A="say "b" and #c"', 'say "b" and #c'],
  ['A="b"#c', '"b"#c'],
  ['A="unclosed', '"unclosed'],
  ['A="first #1\nsecond=line" # ours', 'first #1\nsecond=line'],
  ['A="first\\n\n\\"second\\""#ours', 'first\\n\n\\"second\\"'],
];

for (const [content, value] of VALUES) {
  test(`${JSON.stringify(content)} is read as ${JSON.stringify(value)}`, ({ project }) => {
    expect(valuesIn(project, content)).toEqual({ A: value });
  });
}

for (const [way, save] of Object.entries(SAVED_AS)) {
  test(`.env reads the same when saved with ${way}`, ({ project }) => {
    expect(valuesIn(project, save('CHECKOUT_PASSWORD=pa#ss$HOME:é€\nP="C:\\new"\n'))).toEqual({
      CHECKOUT_PASSWORD: 'pa#ss$HOME:é€',
      P: 'C:\\new',
    });
  });
}

for (const way of ['UTF-16 LE', 'CRLF']) {
  test(`a value on several lines reads the same when saved with ${way}`, ({ project }) => {
    expect(valuesIn(project, SAVED_AS[way]('KEY="first\nsecond"\n'))).toEqual({ KEY: 'first\nsecond' });
  });
}

test('an unclosed quote never takes in a setting', ({ project }) => {
  expect(valuesIn(project, 'A="b\nCHECKOUT_RELEASE=12"')).toEqual({ A: '"b', CHECKOUT_RELEASE: '12"' });
});

test('a setting keeps its value and line if it is repeated empty', ({ project }) => {
  const file = project.write('.env', 'KEY="a\nb"\nCHECKOUT_RELEASE=12\nCHECKOUT_RELEASE=');

  expect(readEnvFile(file).get('CHECKOUT_RELEASE')).toEqual({ value: '12', line: 3 });
});

test('any password in quotes is read as typed', ({ project }) => {
  const property = fc.property(fc.stringMatching(/^[ !#-~à-ÿ€]{1,30}$/), (password) => {
    expect(valuesIn(project, `CHECKOUT_PASSWORD="${password}"\n`)).toEqual({ CHECKOUT_PASSWORD: password });
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});

const ambiguousHash = (name) =>
  `:1: the # in ${name} could be part of the value or start a comment. Put the value in quotes.`;
const REFUSED = [
  ['CHECKOUT_PASWORD=s3cret', ':1: unknown setting CHECKOUT_PASWORD. Did you mean CHECKOUT_PASSWORD?'],
  ['checkout_password=s3cret', ':1: unknown setting checkout_password. Did you mean CHECKOUT_PASSWORD?'],
  ['CHECKOUT_PASSWORD s3cret', ':1: this line is not NAME=value. Correct it, or start it with # to make it a comment.'],
  ['CHECKOUT_PASSWORD=s3cret #1', ambiguousHash('CHECKOUT_PASSWORD')],
  ['CHECKOUT_RELEASE=build # 12', ambiguousHash('CHECKOUT_RELEASE')],
  ['SHOP_PASSWORD=s3cret #1', ambiguousHash('SHOP_PASSWORD')],
  [
    '\nCHECKOUT_PASSWORD="s3cret',
    ':2: the quote that opens CHECKOUT_PASSWORD is not closed at the end of the line. Close it.',
  ],
  ['CHECKOUT_PASSWORD=“s3cret”', ':1: CHECKOUT_PASSWORD is in curly quotes. Use straight ones.'],
  ['CHECKOUT_PASSWORD=s3cret\nCHECKOUT_PASSWORD=other', ':2: CHECKOUT_PASSWORD is also set on line 1. Keep one.'],
  ['CHECKOUT_ENV_FILE=staging.env', ':1: CHECKOUT_ENV_FILE has no effect here. Set it in the environment.'],
  ['A=\x01\x02', ' is not plain text in a known encoding. Save it as UTF-8.'],
];

for (const [content, message] of REFUSED) {
  test(`${JSON.stringify(content)} is refused`, ({ project }) => {
    expect(refusalOf(() => valuesIn(project, content))).toBe(project.path('.env') + message);
  });
}
