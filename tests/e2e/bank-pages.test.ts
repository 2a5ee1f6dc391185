import { clickThrough } from '../../helpers/browser/bank-pages';
import { expect, test } from '../support/fixtures';

test('a step that ends in option chooses it from its list', async ({ page }) => {
  await page.setContent(`<select name="code"><option>000<option value="17">017</select>
    <button onclick="document.title = document.querySelector('select').value">Send</button>`);
  const decline = ['select[name=code] option:text-is("017")', 'button'];
  await clickThrough(page, { label: 'iDEAL', key: 'pages.ideal', decline }, 'decline', { timeout: 20_000 });

  await expect(page).toHaveTitle('17');
});
