import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { expect, test } from '../support/fixtures';
import { refusalOf, SAVED_AS } from '../support/saved-as';

const PAGE = 'url: wallet.jsf, approve: text=Ja, decline: text=Nee';

test('methods read the same however they are typed, and a mistake names its fix', ({ project }) => {
  const read = (content) => readSandboxFile(project.write('sandbox.yaml', content)).methods;
  const page = { url: 'wallet.jsf', approve: ['text=Ja'], decline: ['text=Nee'] };

  for (const save of Object.values(SAVED_AS)) {
    expect(read(save(`Methods:\n  paypal: { ${PAGE} }\n  sepa direct debit: yes\n  ELV: no\n`))).toEqual({
      PAYPAL: page,
      SEPA_DIRECT_DEBIT: {},
    });
  }
  expect(read('methods: [ELV, invoice]')).toEqual({ ELV: {}, INVOICE: {} });
  for (const [content, message] of [
    ['methods:\n  PAYPAL: { url: paypal }', /sandbox.yaml:2: methods.PAYPAL: .*Add approve, decline/],
    ['methods: { PAYPAL: { url: "?token=", approve: a, decline: b } }', /part of the page's host or path/],
    ['methods: [KLARNA]', /needs url, approve and decline/],
    ['methods: { IDEAL: {} }', /runs without being named here/],
    ['methods: { "<b>": {} }', /is not a method's name/],
    [`methods: { PAYPAL: { ${PAGE} }, PAYPAL_EXPRESS_CHECKOUT: { ${PAGE} } }`, /given twice/],
    ['methods: { ELV: { contry: DE } }', /Did you mean "country"/],
    ['account: { lacks: [cards] }', /account.lacks\[1\]: "cards" is not a method's name/],
    ['requests: { NEW_WALLET: {} }', /unknown key "NEW_WALLET"/],
  ]) {
    expect(refusalOf(() => read(content))).toMatch(message);
  }
});
