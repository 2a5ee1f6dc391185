import { METHODS, type PaymentMethod } from '../settings/methods';
import type { Sandbox } from '../settings/sandbox-file';

/** A page that is clicked, as no automation endpoint answers it. */
export interface ClickedPage {
  label: string;
  /** Where the sandbox file describes it. */
  key: string;
  /** A part of the page's host and path. */
  url: string;
  approve: string[];
  decline: string[];
}

/** Returns the built-in methods, with the changes and additions of the sandbox file. */
export function methodsOf({ methods }: Pick<Sandbox, 'methods'>): PaymentMethod[] {
  const added = Object.keys(methods).filter((name) => !METHODS.some((method) => method.name === name));
  const addedRows = added.map((name): PaymentMethod => ({ name, label: name, family: 'direct', isOptIn: true }));
  return [...METHODS, ...addedRows].map((row) => {
    const { url, country = row.country, currency = row.currency, items = row.needsItems } = methods[row.name] ?? {};
    const changed = { ...row, country, currency, needsItems: items };
    if (!url) return changed;
    // A method that is given a page is played as any other with a page, under a word that follows its name.
    const word = (row.step && row.word) ?? row.name.toLowerCase().replaceAll('_', '-');
    return { ...changed, family: 'redirect', step: 'page', word, isPaidLater: false };
  });
}

export const idealPage = ({ pages }: Sandbox): ClickedPage => ({ ...pages.ideal, label: 'iDEAL', key: 'pages.ideal' });

/** Finds the page at a URL: one that the sandbox file describes, or else the stand-in's page for a method. */
export function pageAt(address: string, sandbox: Sandbox): ClickedPage | undefined {
  const { host, pathname } = new URL(address);
  const paged = methodsOf(sandbox).filter(({ step }) => step === 'page');
  const described = paged.flatMap(({ name, label }): ClickedPage[] => {
    const { url, approve = [], decline = [] } = sandbox.methods[name] ?? {};
    return url ? [{ label, key: `methods.${name}`, url, approve, decline }] : [];
  });
  const standins = paged.flatMap(({ name, listedAs, label }) =>
    [name, listedAs ?? name].map((file) => ({
      label,
      key: `methods.${name}`,
      url: `/ps_sim/standin/${file}.html`,
      approve: ['role=button[name="Approve"]'],
      decline: ['role=button[name="Decline"]'],
    })),
  );
  return [...described, ...standins].find(({ url }) => (host + pathname).includes(url));
}

/** Returns the advice that ends a message about an unrecognized page. */
export function pageHint(method: PaymentMethod | undefined): string {
  if (method?.step === 'page')
    return ` If this is ${method.label}'s page, correct methods.${method.name}.url in the sandbox file.`;
  return method?.word?.startsWith('ideal')
    ? " If this is iDEAL's page, correct pages.ideal.url in the sandbox file."
    : '';
}
