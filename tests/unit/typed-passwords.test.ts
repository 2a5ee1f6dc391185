import { passwordScrubber } from '../../helpers/secrets/typed-passwords';
import { expect, test } from '../support/fixtures';

const scrub = passwordScrubber(['shop', 'admin', 'S3cret&1']);

for (const typed of [
  'Fill "admin"',
  'Type "admin"',
  '  - fill("admin")',
  "await field.fill('admin');",
  'log=anna&pwd=admin&next=1',
  'login%5Bpassword%5D=admin',
  '{"password":"admin"}',
  '- textbox "Password" [ref=e4]: admin',
]) {
  test(`a password that could be any word is removed from ${typed}`, () => {
    expect(scrub(typed)).toBe(typed.replace('admin', '[hidden]'));
  });
}

for (const text of ['[shop] The shop shows paid.', '{"who":"shop"}', 'GET /admin/orders', 'Fill "administrator"']) {
  test(`a password that could be any word is left in ${text}`, () => {
    expect(scrub(text)).toBe(text);
  });
}

test('any other password is removed wherever it stands, and however it is escaped', () => {
  expect(scrub('Wrong S3cret&1 in ?x=S3cret%261')).toBe('Wrong [hidden] in ?x=[hidden]');
});
