import { damagedLine } from '../../fixtures/matchers/damaged-text';
import { expect, test } from '../support/fixtures';

const TYPED = "Crème brûlée & thé + <b>l'été</b>";

test('a text counts as damaged however it was escaped, decoded or rendered', () => {
  for (const shown of [
    "Crème brûlée & thé + l'été",
    'Crème brûlée &amp; thé + &lt;b&gt;l&#39;été&lt;/b&gt;',
    'Cr&egrave;me br&ucirc;l&eacute;e &amp;amp; th&eacute; + &amp;lt;b&amp;gt;l&#39;&eacute;t&eacute;&amp;lt;/b&amp;gt;',
    Buffer.from(TYPED).toString('latin1'),
    TYPED.replace(/[^ -~]/g, '?'),
    TYPED.replace('+', ' '),
    TYPED.replace("'", "\\'"),
  ]) {
    expect(damagedLine(`Thank you\nOrder: ${shown}`, TYPED), shown).toBe(`Order: ${shown}`);
  }
});

test('a text that is shown as typed, only styled, or not at all is not damaged', () => {
  for (const shown of [TYPED, TYPED.toUpperCase(), TYPED.replace("'", '’'), TYPED.normalize('NFD'), 'Green tea']) {
    expect(damagedLine(`Thank you\nOrder: ${shown}`, TYPED), shown).toBeUndefined();
  }
});
