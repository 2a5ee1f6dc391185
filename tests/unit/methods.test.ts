import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { refusalOf, SAVED_AS } from '../support/saved-as';

const PAGE = 'url: wallet.jsf, approve: text=Ja, decline: text=Nee';
const readMethods = (project, content) => readSandboxFile(project.write('sandbox.yaml', content)).methods;

for (const [format, save] of Object.entries(SAVED_AS)) {
  test(`loosely typed methods are read from a file saved as: ${format}`, ({ project }) => {
    const content = save(`Methods:\n  paypal: { ${PAGE} }\n  sepa direct debit: yes\n  ELV: no\n`);

    expect(readMethods(project, content)).toEqual({
      PAYPAL: { url: 'wallet.jsf', approve: ['text=Ja'], decline: ['text=Nee'] },
      SEPA_DIRECT_DEBIT: {},
    });
  });
}

test('methods without a page can be given as a list', ({ project }) => {
  expect(readMethods(project, 'methods: [ELV, invoice]')).toEqual({ ELV: {}, INVOICE: {} });
});

/** For each mistake: a sandbox file that has it, and the message after the file's path. */
const MISTAKES = {
  'a page without its buttons': [
    'methods:\n  PAYPAL: { url: paypal }',
    '2: methods.PAYPAL: a method with a page needs url, approve and decline. Add approve, decline.',
  ],
  "a query as a page's url": [
    'methods: { PAYPAL: { url: "?token=", approve: a, decline: b } }',
    "1: methods.PAYPAL.url: must be a part of the page's host or path, as in paypalsimulator.",
  ],
  'a listed method that needs a page': [
    'methods: [KLARNA]',
    '1: methods.KLARNA: a method with a page needs url, approve and decline. Add url, approve, decline.',
  ],
  'a built-in method': [
    'methods: { IDEAL: {} }',
    '1: methods: "IDEAL" is built in, so it is not listed here. Change it under pages, cards or requests.',
  ],
  "markup as a method's name": [
    'methods: { "<b>": {} }',
    `1: methods: "<b>" is not a method's name. Write it as the provider does, as in PAYPAL.`,
  ],
  'one method under two names': [
    `methods: { PAYPAL: { ${PAGE} }, PAYPAL_EXPRESS_CHECKOUT: { ${PAGE} } }`,
    '1: methods: PAYPAL is given twice. Keep one.',
  ],
  'a misspelled key': [
    'methods: { ELV: { contry: DE } }',
    '1: methods.ELV: unknown key "contry". Did you mean "country"?',
  ],
  '"cards" under account.lacks': [
    'account: { lacks: [cards] }',
    `1: account.lacks[1]: "cards" is not a method's name. Write it as the provider does, as in PAYPAL.`,
  ],
};

for (const [mistake, [content, message]] of Object.entries(MISTAKES)) {
  test(`${mistake} is refused with its fix`, ({ project }) => {
    expect(refusalOf(() => readMethods(project, content))).toBe(`${project.path('sandbox.yaml')}:${message}`);
  });
}

test('request fields for a method that is not described are refused', ({ project }) => {
  expect(refusalOf(() => readMethods(project, 'requests: { NEW_WALLET: {} }'))).toContain(
    'sandbox.yaml:1: requests: unknown key "NEW_WALLET". Use one of: KBC, CBC, IDEAL, ',
  );
});
