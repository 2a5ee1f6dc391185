import { damagedLine } from '../../fixtures/matchers/damaged-text';
import { expect, test } from '../support/fixtures';

const TYPED = "Crème brûlée & thé + <b>l'été</b>";

for (const shown of [
  "Cr?me br?l?e & th? + l'?t?",
  'Crème brûlée &amp; thé + &lt;b&gt;l&#39;été&lt;/b&gt;',
  'Cr&egrave;me br&ucirc;l&eacute;e &amp;amp; th&eacute; + &amp;lt;b&amp;gt;l&#39;&eacute;t&eacute;&amp;lt;/b&amp;gt;',
  Buffer.from(TYPED).toString('latin1'),
  TYPED.replace(/[^ -~]/g, '?'),
  TYPED.replace('+', ' '),
  TYPED.replace("'", "\\'"),
]) {
  test(`a text is damaged if it is shown as ${JSON.stringify(shown)}`, () => {
    expect(damagedLine(`Thank you\nOrder: ${shown}`, TYPED)).toBe(`Order: ${shown}`);
  });
}

for (const [how, shown] of Object.entries({
  'as typed': TYPED,
  'with its tags stripped': "Crème brûlée & thé + l'été",
  'with spaces for its tags': "Crème brûlée & thé +  l'été ",
  'in capitals': TYPED.toUpperCase(),
  'with curly quotes': TYPED.replace("'", '’'),
  'with decomposed accents': TYPED.normalize('NFD'),
  'not at all': 'Green tea',
})) {
  test(`a text is not damaged if it is shown ${how}`, () => {
    expect(damagedLine(`Thank you\nOrder: ${shown}`, TYPED)).toBeUndefined();
  });
}
