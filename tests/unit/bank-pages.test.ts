import { isOption } from '../../helpers/browser/bank-pages';
import { expect, test } from '../support/fixtures';

for (const selector of ['option', 'select > option[value="a b"]', 'css=option:nth-child(2)', '#list >> option.first']) {
  test(`${selector} names an option of a list`, () => {
    expect(isOption(selector)).toBe(true);
  });
}

for (const selector of ['text=Another option', 'role=option[name="Paid"]', '.option', 'option-card', 'option button']) {
  test(`${selector} names something to click`, () => {
    expect(isOption(selector)).toBe(false);
  });
}
