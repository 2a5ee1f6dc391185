import { FlowError } from '../../../helpers/basics/errors';
import { bankStepAfter } from '../../../helpers/browser/bank-steps/recognize';
import { ProviderError } from '../../../helpers/provider/connection';
import { followAuthentication, type NextStep } from '../../../helpers/provider/links';
import { CARD_NAMES, CARD_PATH_WORDS, type Card, type CardName, type CardPath } from '../../../helpers/settings/cards';
import { type Finding, findingForError, inconclusive, miss, note, notTried, ok } from '../finding';
import { type Probe, WrongStateError } from '../probe';
import { runWithRemedies } from '../remedies';

const SMOKE_CARDS: CardName[] = ['threeDs1', 'threeDs2'];

interface CardResult {
  path: CardPath;
  isRefused: boolean;
}

interface CardTrial extends Partial<CardResult> {
  card: Card;
  error?: FlowError;
}

/** Pays with each test card, and compares the 3DS path that it takes with the one that its name promises. */
export async function checkCards(probe: Probe): Promise<void> {
  const { cards } = probe.settings.sandbox;
  const trials: CardTrial[] = [];
  for (const card of Object.values(cards))
    if (card && probe.isOffered(card.brand)) trials.push(await trialOf(probe, card));
  const control = trials.find(({ error }) => !error);
  // Paid after the others, so that an outage which began during the check does not count against their cards.
  if (control && trials.some(({ error }) => error)) await payWith(probe, control.card);
  for (const name of CARD_NAMES) {
    const card = cards[name];
    const trial = trials.find((each) => each.card === card);
    if (trial) for (const finding of findingsFor(probe, trial, trials)) probe.doctor.report(finding);
    if (card && !trial) probe.doctor.report(notTried(`cards.${name}: not tried, as the account lacks ${card.brand}`));
    if (!card) probe.doctor.report(await retryDropped(probe, name, trials));
  }
}

/** Tries a card that the sandbox file sets to `none`, in case it works by now or another card can take its place. */
async function retryDropped(probe: Probe, name: CardName, trials: CardTrial[]): Promise<Finding> {
  const restored = probe.withOverrides({ cards: { [name]: 'confirmed' } });
  const card = restored.card(name);
  const trial = card && (await trialOf(restored, card));
  const other = card && substituteFor(card, trials);
  const value = trial && fitsRole(card, trial) ? 'confirmed' : other;
  const isSmoke = SMOKE_CARDS.includes(name);
  const dropped = `cards.${name} is none${isSmoke ? ', but a sign-off needs the @smoke flows that use this card' : ''}.`;
  const severity = isSmoke ? miss : note;
  if (!card) return isSmoke ? miss(dropped) : notTried(`${dropped} Not tried, as the account lacks its brand.`);
  if (!value)
    return severity(`${dropped} The harness's default number for this card was tried again, and does not work.`);
  const works = `${dropped} ${value === 'confirmed' ? "The harness's default number" : `cards.${value}`} works now`;
  if (probe.doctor.draft.wasDroppedByDoctor('cards', name))
    return severity(`${works}, so its flows can run again.`, { cards: { [name]: value } });
  return severity(`${works}. To run its flows, change that value to ${value}.`);
}

/** Returns the name of a card that did what this one should. */
const substituteFor = (card: Card, trials: CardTrial[]): CardName | undefined =>
  trials.find((each) => fitsRole(card, each) && !each.card.isBorrowed)?.card.name;

async function trialOf(probe: Probe, card: Card): Promise<CardTrial> {
  const result = await runWithRemedies(probe, 'card', (each) => payWith(each, card)).catch((error: unknown) =>
    error instanceof FlowError ? { error } : Promise.reject(error),
  );
  const trial = { card, ...result };
  if (fitsRole(card, trial)) probe.doctor.working.add(card.name);
  return trial;
}

function fitsRole({ name, paths, brand }: Card, { card, path, isRefused }: CardTrial): boolean {
  if (!path || isRefused !== (name === 'refused')) return false;
  return paths ? paths.includes(path) : card.brand === brand;
}

/** Judges one card. Findings refer to cards by name, so that no card number is printed. */
function findingsFor({ doctor }: Probe, trial: CardTrial, trials: CardTrial[]): Finding[] {
  const { card, path, isRefused, error } = trial;
  const { name } = card;
  const label = `cards.${name} (ending ${card.number.slice(-4)})`;
  const isUnused = card.isUnconfirmed && doctor.target === 'sandbox';
  const severity = isUnused ? note : miss;
  const seen = path && (isRefused ? 'is refused at once' : `takes ${CARD_PATH_WORDS[path]}`);
  if (fitsRole(card, trial))
    return [isUnused ? note(`${label} ${seen}`, { cards: { [name]: 'confirmed' } }) : ok(`${label} ${seen}`)];

  const question = `Which test card would ${roleOf(card)}? Give its number as cards.${name}.`;
  const isAboutCard = !error || error instanceof ProviderError || (error instanceof WrongStateError && error.isSettled);
  const haveAllFailed = trials.every((each) => each.error);
  if (haveAllFailed) return [findingForError('A card payment', error)];
  if (!isAboutCard) return [findingForError(label, error)];
  const text = error ? `${label}: ${error.detail}` : `${label} ${seen}, but should ${roleOf(card)}.`;
  if (doctor.working.has(name)) return [inconclusive(`${text}\nThe card worked earlier in this run, so it is kept.`)];
  const other = substituteFor(card, trials);
  if (other) return [severity(`${text}\ncards.${other} can replace it.`, { cards: { [name]: other } })];
  if (isUnused || SMOKE_CARDS.includes(name)) return [{ ...severity(text), question }];
  return [{ ...severity(`${text}\nNo other test card can replace it.`, { cards: { [name]: 'none' } }), question }];
}

function roleOf({ name, paths, brand }: Card): string {
  if (name === 'refused') return 'be refused at once';
  return paths?.[0] ? `take ${CARD_PATH_WORDS[paths[0]]}` : `be authorized as ${brand}`;
}

/** Pays with a card. Throws unless the payment is refused at once, or is authorized in the end. */
async function payWith(probe: Probe, card: Card): Promise<CardResult> {
  const { payment, status, next } = await probe.start(card);
  if (status === 'CANCELED') return { path: 'no-3ds', isRefused: true };
  const { path, last } = await pathFrom(probe, next);
  payment.bankStep = bankStepAfter(last, probe.settings.sandbox);
  const isRefused =
    path === 'no-3ds' && (await probe.finalState(payment, probe.settings.timeouts.pageMs)) === 'CANCELED';
  if (!isRefused) await probe.answerAndSettle(payment);
  return { path, isRefused };
}

async function pathFrom({ provider }: Probe, first: NextStep): Promise<{ path: CardPath; last: NextStep }> {
  if (first.step !== 'authenticate') return { path: first.step === 'redirect' ? 'v1' : 'no-3ds', last: first };
  let wasSoftDeclined = false;
  const last = await followAuthentication(first, (step) => {
    wasSoftDeclined ||= step.force;
    return provider.simulator.authenticate(step);
  });
  if (wasSoftDeclined) return { path: 'soft-decline', last };
  if (last.step === 'challenge') return { path: first.fingerprint ? 'challenge' : 'no-fingerprint', last };
  return { path: last.step === 'redirect' ? 'v1-fallback' : 'frictionless', last };
}
