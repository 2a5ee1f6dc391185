import { FlowError } from '../../../helpers/basics/errors';
import { methodsOf } from '../../../helpers/provider/account-methods';
import { ProviderError, route } from '../../../helpers/provider/connection';
import { paymentMethods, readResponse } from '../../../helpers/provider/responses';
import { methodList } from '../../../helpers/settings/method-entries';
import { isListed, methodIn, type PaymentMethod } from '../../../helpers/settings/methods';
import { inconclusive, miss, missWithQuestion, note, ok } from '../finding';
import type { Probe } from '../probe';

const MAX_UNKNOWN = 20;

/** Finds the methods that the account offers, and compares them with those that earlier runs recorded. */
export async function checkMethods(probe: Probe): Promise<void> {
  const { doctor } = probe;
  const { account, methods: described } = probe.settings.sandbox;
  const { offered, lacking: refused } = await splitByAvailability(probe);
  if (offered.length === 0) {
    const text = 'No method is listed, and none can be started, so nothing is recorded about the methods.';
    return doctor.report(missWithQuestion(text, 'Which payment methods does this account have?'));
  }
  for (const name of offered) doctor.working.add(name);
  const lacking = refused.filter(({ name }) => !doctor.working.has(name));
  const unsteady = namesOf(refused).filter((name) => doctor.working.has(name));
  if (unsteady.length > 0)
    doctor.report(inconclusive(`The account offered ${unsteady.join(', ')} earlier in this run, but not now.`));
  for (const { name } of lacking) doctor.facts.unavailableMethods.add(name);
  const whose = doctor.target === 'sandbox' ? 'account' : 'stand-in';
  doctor.report(ok(`The ${whose} offers ${[...offered, ...doctor.facts.unknownMethods.keys()].join(', ')}`));
  if (doctor.target !== 'sandbox') return;

  const wasThere = (name: string): boolean => account.offers.includes(name) || name in described;
  const gone = lacking.map(({ name }) => name).filter((name) => wasThere(name) && !account.lacks.includes(name));
  for (const name of gone) {
    const text = `${name} is no longer offered, so its flows fail. If that is intended, list it under account.lacks.`;
    doctor.report(missWithQuestion(text, `Why does the account no longer offer ${name}?`));
  }
  const lacks = lacking.filter(({ name }) => !gone.includes(name));
  const newlyLacking = lacks.filter(({ name }) => !account.lacks.includes(name));
  const back = offered.filter((name) => account.lacks.includes(name));
  const stillLacking = account.lacks.filter((name) => !back.includes(name));
  const fix = { account: { lacks: [...stillLacking, ...namesOf(newlyLacking)] } };
  const needed = newlyLacking.filter(({ isOptIn }) => !isOptIn);
  const optional = newlyLacking.filter(({ isOptIn }) => isOptIn);
  if (needed.length > 0)
    doctor.report(miss(`The account lacks ${namesOf(needed).join(', ')}, whose flows cannot run.`, fix));
  if (optional.length > 0)
    doctor.report(note(`The account lacks these optional methods: ${namesOf(optional).join(', ')}.`, fix));
  if (back.length > 0)
    doctor.report(note(`The account now offers ${back.join(', ')}, whose flows can run again.`, fix));
  if (offered.some((name) => !account.offers.includes(name))) {
    const offers = [...new Set([...account.offers, ...offered])];
    doctor.report(
      note('Once the offered methods are listed under account.offers, the flows of a method fail if it disappears.', {
        account: { offers },
      }),
    );
  }

  const { threeDs1, threeDs2 } = probe.settings.sandbox.cards;
  const smoke = namesOf(lacks).filter((name) => ['KBC', 'IDEAL', threeDs1?.brand, threeDs2?.brand].includes(name));
  if (smoke.length === 0) return;
  const text = `The @smoke flows need ${smoke.join(', ')}, and a sign-off needs those flows.`;
  doctor.report(missWithQuestion(text, `Can you enable ${smoke.join(', ')} for this account?`));
}

const namesOf = (methods: PaymentMethod[]): string[] => methods.map(({ name }) => name);

async function splitByAvailability(probe: Probe): Promise<{ offered: string[]; lacking: PaymentMethod[] }> {
  const table = methodsOf(probe.settings.sandbox).filter(({ family }) => family !== 'token');
  const lists = new Map<string, string[]>();
  const offered: string[] = [];
  const lacking: PaymentMethod[] = [];
  for (const method of table) {
    const { name, country = 'NL', currency, needsItems } = method;
    const kind = [country, currency, needsItems].join();
    const listed = lists.get(kind) ?? (await listFor(probe, name));
    lists.set(kind, listed);
    if (!currency && !needsItems) recordUnknown(probe, listed, country, table);
    if (isListed(method, listed) || (await startsUnlisted(probe, method))) offered.push(name);
    else lacking.push(method);
  }
  return { offered, lacking };
}

async function listFor(probe: Probe, name: string): Promise<string[]> {
  const path = route`orders/${(await probe.orderFor(name)).key}/payments/methods`;
  const purpose = 'List payment methods';
  const { text } = await probe.connection.send({ purpose, method: 'GET', path });
  probe.doctor.facts.issuer ??= /"issuers"\s*:\s*\[[^\]]*?"id"\s*:\s*"(\w{1,50})"/i.exec(text)?.[1];
  return readResponse(purpose, paymentMethods, text).map(({ method }) => method);
}

function recordUnknown({ doctor }: Probe, listed: string[], country: string, table: PaymentMethod[]): void {
  const { unknownMethods } = doctor.facts;
  for (const name of listed) {
    const isName = methodList.safeParse(name).data?.[0] === name && name !== 'TOKEN';
    const isNew = isName && !methodIn(table, name) && !unknownMethods.has(name);
    if (isNew && unknownMethods.size < MAX_UNKNOWN) unknownMethods.set(name, country);
    if (unknownMethods.has(name) && country === 'NL') unknownMethods.set(name, country);
  }
}

/** Tries to start an unlisted method. The list may leave out what shoppers cannot choose, such as a terminal. */
async function startsUnlisted(probe: Probe, { name, family }: PaymentMethod): Promise<boolean> {
  const card = Object.values(probe.settings.sandbox.cards).find((each) => each?.brand === name);
  if (family === 'card' && !card) return false;
  try {
    await probe.start(card ?? name);
    return true;
  } catch (error) {
    // The provider neither lists the method nor starts it.
    if (error instanceof ProviderError) return false;
    // The payment has started, and leads to a host that is not allowed.
    if (error instanceof FlowError && error.code === 'url-refused') return true;
    throw error;
  }
}
