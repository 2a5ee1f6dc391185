import { controlsOn } from '../../cli/doctor/pages/controls';
import { expect, test } from '../support/fixtures';

test('each control that a tester could use is found once, with a selector that matches it', async ({ page }) => {
  await page.setContent(`<style>.btn { cursor: pointer }</style>
    <div>Amount</div><div class="btn"><span>000</span></div>
    <div class="btn"><button><span>Say "yes"</span></button></div>
    <button disabled>Off</button><button hidden>Gone</button>
    <label><input type="radio" name="r" hidden>Styled</label>
    <select><option>Choose</option><option>017</option></select>`);
  const controls = await controlsOn(page);

  expect(controls.map(({ kind, label }) => `${kind} ${label}`)).toEqual([
    'button 000',
    'button Say "yes"',
    'choice Styled',
    'choice 017',
  ]);
  for (const { selectors, label } of controls) await expect(page.locator(selectors.at(-1))).toHaveText(label);
});
