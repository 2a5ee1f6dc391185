import { findBrowser } from '../../helpers/browser/find-browser';
import { expect, test } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';

test('a CHECKOUT_BROWSER that is not a program is refused', ({ project }) => {
  expect(refusalOf(() => findBrowser(project.folder, false))).toMatch(/CHECKOUT_BROWSER is .*, which is not a program/);
});
