import { isOption } from '../../helpers/browser/bank-pages';
import { expect, test } from '../support/fixtures';

test('only a selector whose last part is an option is one', () => {
  const options = ['option', 'select > option[value="a b"]', 'css=option:nth-child(2)', '#list >> option.first'];
  const others = ['text=Another option', 'role=option[name="Paid"]', '.option', 'option-card', 'option button'];

  expect([...options, ...others].filter(isOption)).toEqual(options);
});
