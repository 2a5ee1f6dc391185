import { FlowError } from '../../helpers/basics/errors';
import { bankStepAfter } from '../../helpers/browser/bank-steps';
import { ProviderError } from '../../helpers/provider/connection';
import { followAuthentication, type NextStep } from '../../helpers/provider/links';
import { CARD_NAMES, CARD_PATH_WORDS, type Card, type CardName, type CardPath } from '../../helpers/settings/cards';
import { type Finding, miss, missFrom, note, ok } from './finding';
import type { Probe } from './probe';
import { persist } from './remedies';

const OF_SMOKE_FLOWS: CardName[] = ['threeDs1', 'threeDs2'];

interface Course {
  path: CardPath;
  isRefused: boolean;
}

interface JobFlow extends Partial<Course> {
  card: Card;
  error?: FlowError;
}

/** Pays with each card, and compares the path it takes with the one it is named for. */
export async function checkCards(probe: Probe): Promise<void> {
  const { cards } = probe.settings.sandbox;
  const trials: JobFlow[] = [];
  for (const card of Object.values(cards)) {
    if (!card || !probe.has(card.brand)) continue;
    const course = await persist(probe, 'card', (each) => courseOf(each, card)).catch((error: unknown) =>
      error instanceof FlowError ? { error } : Promise.reject(error),
    );
    trials.push({ card, ...course });
  }
  for (const name of CARD_NAMES) {
    const card = cards[name];
    const jobFlow = trials.find((each) => each.card === card);
    if (jobFlow) for (const finding of judged(probe, jobFlow, trials)) probe.exam.tell(finding);
    if (!card && OF_SMOKE_FLOWS.includes(name))
      probe.exam.tell(miss(`cards.${name} is none, and no release is signed off without its @smoke flows.`));
  }
}

function suits({ name, paths, brand }: Card, { card, path, isRefused }: JobFlow): boolean {
  if (!path || isRefused !== (name === 'refused')) return false;
  return paths ? paths.includes(path) : card.brand === brand;
}

/** Cards are named, so that no number is printed. */
function judged({ exam }: Probe, jobFlow: JobFlow, trials: JobFlow[]): Finding[] {
  const { card, path, isRefused, error } = jobFlow;
  const { name } = card;
  const label = `cards.${name} (ending ${card.number.slice(-4)})`;
  const isUnused = card.isUnconfirmed && exam.target === 'sandbox';
  const found = isUnused ? note : miss;
  const seen = path && (isRefused ? 'is refused at once' : `takes ${CARD_PATH_WORDS[path]}`);
  if (suits(card, jobFlow))
    return [isUnused ? note(`${label} ${seen}`, { cards: { [name]: 'confirmed' } }) : ok(`${label} ${seen}`)];

  const question = `Which test card would ${purposeOf(card)}? Give its number as cards.${name}.`;
  const isAboutCard = !error || error instanceof ProviderError || error.code === 'wrong-final-state';
  const haveAllFailed = trials.every((each) => each.error);
  if (!isAboutCard || haveAllFailed) return [missFrom('A card payment', error)];
  const text = error ? `${label}: ${error.detail}` : `${label} ${seen}, but should ${purposeOf(card)}.`;
  const other = trials.find((each) => suits(card, each) && !each.card.isBorrowed)?.card.name;
  if (other) return [found(`${text} cards.${other} does.`, { cards: { [name]: other } })];
  if (isUnused || OF_SMOKE_FLOWS.includes(name)) return [{ ...found(text), question }];
  return [{ ...found(`${text} No other card does.`, { cards: { [name]: 'none' } }), question }];
}

function purposeOf({ name, paths, brand }: Card): string {
  if (name === 'refused') return 'be refused at once';
  return paths?.[0] ? `take ${CARD_PATH_WORDS[paths[0]]}` : `be authorized as ${brand}`;
}

/** Fails unless the payment is refused at once, or is authorized in the end. */
async function courseOf(probe: Probe, card: Card): Promise<Course> {
  const { payment, status, next } = await probe.start(card);
  if (status === 'CANCELED') return { path: 'no-3ds', isRefused: true };
  const { path, last } = await pathFrom(probe, next);
  payment.bankStep = bankStepAfter(last, probe.settings.sandbox);
  const isRefused =
    path === 'no-3ds' && (await probe.finalState(payment, probe.settings.timeouts.pageMs)) === 'CANCELED';
  if (!isRefused) await probe.settle(payment);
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
