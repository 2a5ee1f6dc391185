import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { writePatch } from '../../cli/doctor/write-patch';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { SAVED_AS } from '../support/saved-as';

const PAGE = { url: 'wallet', approve: ['select option[value="1"]', '#ok'], decline: 'text=No: stop # now' };
const LEARNED = {
  cards: { vPay: 'confirmed' },
  pages: { ideal: { approve: 'input[value="000"]' } },
  methods: { PAYPAL: PAGE },
  account: { lacks: ['AMEX', 'CBC'] },
  requests: { IDEAL: { ideal_details: { issuer_id: '0031' } } },
  wire: { expiryYearDigits: 4, simulatorCredentials: true },
};
const AS_READ = {
  cards: { vPay: { isUnconfirmed: false } },
  pages: { ideal: { approve: ['input[value="000"]'] } },
  methods: { PAYPAL: { ...PAGE, decline: [PAGE.decline] } },
  account: { lacks: ['AMEX', 'CBC'] },
  requests: LEARNED.requests,
  wire: { expiryYearDigits: '4', simulatorCredentials: true },
};
const commentsIn = (text) => (text.match(/(?<=^|\s)# (?!now)\w.*/g) ?? []).map((comment) => comment.trim()).sort();

const FILES = {
  empty: '',
  'only comments': '# one\n# pages:\n#   ideal:',
  blocks: '# one\npages: # two\n  ideal:\n    decline: text=Stop # three\n\n# four\naccount:\n  capture: none\n',
  'four spaces, other case': 'Pages:\n    iDEAL:\n        decline: text=Stop\nAccount:\n    Capture: none\n',
  brackets: 'pages: { ideal: { decline: text=Stop } } # one\naccount: {}\n',
  'empty sections': 'pages:\n  ideal:\ncards: # one\nmethods: ~\naccount:\n  lacks:\n',
  JSON: '{\n  "pages": { "ideal": { "decline": "text=Stop" } }\n}',
  'document marks': '---\nhosts: a.example # one\n...\n',
  'a list of methods': 'methods:\n  - ELV # one\n  - invoice\n',
  'one method': 'methods: ELV # one\n',
  'an earlier record': 'account:\n  lacks: # one\n    - AMEX # two\n    - KBC\n  capture: none\n',
  'a card with keys': 'cards:\n  vPay: { expiry: 03/31 }\n',
};

for (const [name, text] of Object.entries(FILES)) {
  test(`a patch keeps a file's values and comments: ${name}`, ({ project }) => {
    const file = project.write('sandbox.yaml', text);
    const { hosts, pages, account, methods, cards } = readSandboxFile(file);

    expect(writePatch(file, LEARNED)).toEqual([]);
    const written = project.read('sandbox.yaml');
    expect(readSandboxFile(file), written).toMatchObject(AS_READ);
    expect(readSandboxFile(file), written).toMatchObject({
      hosts,
      methods,
      pages: { ideal: { decline: pages.ideal.decline } },
      account: { capture: account.capture },
      cards: { vPay: { expiry: cards.vPay.expiry } },
    });
    expect(commentsIn(written), written).toEqual(commentsIn(text));
  });
}

for (const [way, save] of Object.entries(SAVED_AS)) {
  test(`a patched file keeps its accents and line ends: ${way}`, ({ project }) => {
    const file = project.write('sandbox.yaml', save(`# café\n${FILES.blocks}`));
    writePatch(file, LEARNED);
    const written = project.read('sandbox.yaml');

    expect(readSandboxFile(file)).toMatchObject(AS_READ);
    expect(written).toContain('# café');
    expect(/[^\r]\n/.test(written)).toBe(way !== 'CRLF');
  });
}

test('an entry is left out where the user has a value, also one behind an alias', ({ project }) => {
  const text = 'pages:\n  ideal: { approve: text=Ja }\nrequests:\n  KBC: &same { a: 1 }\n  IDEAL: *same\n';
  const file = project.write('sandbox.yaml', text);
  const leftOut = writePatch(file, { pages: LEARNED.pages, requests: { KBC: { b: 2 } } });

  expect(leftOut.map(({ path }) => path.join('.'))).toEqual(['pages.ideal.approve', 'requests.KBC.b']);
  expect(project.read('sandbox.yaml')).toBe(text);
});

test('a missing file is created, with its folder', ({ project }) => {
  const file = project.path('config/sandbox.yaml');
  writePatch(file, LEARNED);

  expect(readSandboxFile(file)).toMatchObject(AS_READ);
});

test('a linked file stays linked and private', ({ project }) => {
  const real = project.write('config/real.yaml', 'account: { capture: none }\n');
  const link = project.path('sandbox.yaml');
  chmodSync(real, 0o600);
  symlinkSync(real, link);
  writePatch(link, LEARNED);

  expect(readSandboxFile(real)).toMatchObject({ ...AS_READ, account: { capture: 'none' } });
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(statSync(real).mode & 0o777).toBe(0o600);
});

test("whatever a page's controls are called, their selectors read back as they were written", ({ project }) => {
  const signs = fc.constantFrom(...'ab1 #:,[]{}"\'&*!|>%@`\\-?é', ': ', ' #');
  const selector = fc.string({ unit: signs, maxLength: 8 }).map((name) => `button:text-is(${JSON.stringify(name)})`);
  const steps = fc.array(selector, { minLength: 1, maxLength: 3 });
  const style = fc.constantFrom('block', 'flow');
  const property = fc.property(steps, style, (approve, collectionStyle) => {
    const file = project.write('sandbox.yaml', stringify({ pages: { ideal: { url: 'x' } } }, { collectionStyle }));
    writePatch(file, { pages: { ideal: { approve: approve.length === 1 ? approve[0] : approve } } });
    expect(readSandboxFile(file).pages.ideal).toMatchObject({ url: 'x', approve });
  });

  fc.assert(property, { seed: 13, numRuns: 150 });
});

const AMEX_DROPPED = { cards: { amex: 'none' } };
const AMEX_BACK = { cards: { amex: 'confirmed' } };

for (const [name, text] of Object.entries({
  'a section without it': '# one\ncards: # two\n  vPay: confirmed # three\n',
  'a card with keys': 'cards:\n  amex:\n    expiry: 03/31 # one\n',
  'CRLF line ends': '# one\r\nhosts: a.example\r\n',
})) {
  test(`a later patch takes back a none that the doctor wrote: ${name}`, ({ project }) => {
    const [file, expected] = ['sandbox.yaml', 'expected.yaml'].map((each) => project.write(each, text));
    writePatch(expected, AMEX_BACK);
    writePatch(file, AMEX_DROPPED);

    expect(readSandboxFile(file).cards.amex).toBeUndefined();
    expect(writePatch(file, AMEX_BACK)).toEqual([]);
    expect(project.read('sandbox.yaml')).toBe(project.read('expected.yaml'));
  });
}

for (const [name, edit] of Object.entries({
  'removed the comment': (text) => text.replace(/ # set by.*/, ''),
  'added to the comment': (text) => text.replace(/ # set by.*/, '$&. We do not take Amex'),
  'changed the value': (text) => text.replace('none', 'visa'),
})) {
  test(`a dropped card's line is kept once the user has ${name}`, ({ project }) => {
    const file = project.write('sandbox.yaml', '');
    writePatch(file, AMEX_DROPPED);
    const edited = edit(project.read('sandbox.yaml'));
    project.write('sandbox.yaml', edited);

    expect(writePatch(file, AMEX_BACK)).toHaveLength(1);
    expect(project.read('sandbox.yaml')).toBe(edited);
  });
}
