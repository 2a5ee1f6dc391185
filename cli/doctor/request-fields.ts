import { isMapping } from '../../helpers/files/fields';
import { nested } from '../../helpers/files/yaml-merge';
import { SAMPLE_BROWSER, SAMPLE_PERSON } from '../../helpers/provider/sample-data';
import { type Finding, miss } from './finding';
import type { Patch } from './patch';
import type { Probe } from './probe';

const MAX_GUESSES = 6;
const FIELD = /\b[a-z][a-zA-Z\d]*(?:[._][a-zA-Z][a-zA-Z\d]*)*/g;

/** Picks a sample value by a field's name. There is none for something that the account owns, such as a terminal. */
function sampleFor(field: string, { settings, doctor }: Probe): unknown {
  const { number, bic } = settings.sandbox.bankAccount;
  const { firstName, lastName, email, address } = SAMPLE_PERSON;
  const samples: [RegExp, unknown][] = [
    [/[a-z](_details|_input|Details|Input)$/, {}],
    [/e_?mail/i, email],
    [/iban|account_?number/i, number],
    [/issuer_?id/i, doctor.facts.issuer ?? bic],
    [/(^|_)bic$/i, bic],
    [/holder|(account|consumer|shopper)_?name/i, `${firstName} ${lastName}`],
    [/(_|[a-z])(phone|phone_?number)$|^phone_?number$/i, '+31612345678'],
    [/date_?of_?birth/i, '1980-01-31'],
    [/shopper_?ip/i, SAMPLE_BROWSER.shopper_ip],
    [/[a-z]_?country(_?code)?$|^country_?code$/i, address.country],
  ];
  return samples.find(([name]) => name.test(field))?.[1];
}

/** Proposes to add each field that a refusal names: inside each block of the request, and at its top level. */
export function namedFields(messages: string[], probe: Probe, subject: string): Finding[] {
  const requests: Record<string, Patch | undefined> = probe.settings.sandbox.requests;
  const given = requests[subject] ?? {};
  const blocks = Object.keys(given).filter((key) => isMapping(given[key]));
  // Most versions of the provider's documentation require the issuer.
  const documented = subject === 'IDEAL' ? ['ideal_details.issuer_id'] : [];
  const names = new Set([...(messages.join(' ').slice(0, 2000).match(FIELD) ?? []), ...documented]);
  const guesses = [...names].flatMap((name) => {
    const path = name.split('.');
    const value = sampleFor(path.at(-1) ?? '', probe);
    if (value === undefined || name in given) return [];
    const places = [...blocks.filter((block) => block !== path[0]).map((block) => [block, ...path]), path];
    return places.map((place) =>
      miss(`Starting ${subject} needs ${place.join('.')}.`, { requests: { [subject]: nested(place, value) } }),
    );
  });
  return guesses.slice(0, MAX_GUESSES);
}
