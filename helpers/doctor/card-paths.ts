import { ProviderError } from '../provider/connection';
import { cardPaymentBody } from '../provider/sample-data';
import { CARD_PATH_WORDS, type Card, type CardPath } from '../settings/cards';
import { type Finding, miss, ok } from './finding';
import { missFrom, type Probe } from './probe';

interface Trial {
  card: Card;
  path?: CardPath;
  isRefused?: boolean;
  error?: unknown;
}

/** Starts a payment with each card, and compares the path it takes with the one it is named for. */
export async function checkCards(probe: Probe): Promise<Finding[]> {
  const trials: Trial[] = [];
  for (const card of Object.values(probe.settings.sandbox.cards)) {
    if (card) trials.push({ card, ...(await pathOf(probe, card).catch((error: unknown) => ({ error }))) });
  }
  const suits = ({ name, paths }: Card, { path, isRefused }: Trial): boolean =>
    path !== undefined && (paths?.includes(path) ?? true) && isRefused === (name === 'refused');

  return trials.map((trial) => {
    const { card, path, isRefused, error } = trial;
    const label = `cards.${card.name} (ending ${card.number.slice(-4)})`;
    const seen = path && (isRefused ? 'is refused at once' : `takes ${CARD_PATH_WORDS[path]}`);
    if (suits(card, trial)) return ok(`${label} ${seen}`);
    // By name, so that no card number is printed.
    const other =
      card.paths && trials.find((candidate) => suits(card, candidate) && !candidate.card.isBorrowed)?.card.name;
    const fix = { cards: { [card.name]: other ?? 'none' } };
    if (error instanceof ProviderError && /year/i.test(error.detail)) {
      const expiryYearDigits = probe.settings.sandbox.wire.expiryYearDigits === '2' ? 4 : 2;
      return missFrom(label, error, { wire: { expiryYearDigits } });
    }
    if (!seen) return missFrom(label, error, error instanceof ProviderError ? fix : undefined);
    const wanted =
      card.name === 'refused'
        ? 'be refused at once'
        : card.paths
          ? `take ${CARD_PATH_WORDS[card.paths[0] ?? 'challenge']}`
          : 'be accepted';
    const advice = other
      ? `cards.${other} does.`
      : 'No configured card does: put a number from the provider in place of none.';
    return miss(`${label} ${seen}, but should ${wanted}. ${advice}`, fix);
  });
}

async function pathOf(probe: Probe, card: Card): Promise<{ path: CardPath; isRefused: boolean }> {
  const { started } = await probe.start(cardPaymentBody(card, probe.settings.sandbox));
  const first = started.next;
  const taken = (path: CardPath): { path: CardPath; isRefused: boolean } => ({
    path,
    isRefused: started.status === 'CANCELED',
  });
  if (first.step !== 'authenticate') return taken(first.step === 'redirect' ? 'v1' : 'no-3ds');
  const second = await probe.provider.simulator.authenticate(first);
  if (second.step === 'authenticate') return taken('soft-decline');
  if (second.step === 'challenge') return taken(first.fingerprint ? 'challenge' : 'no-fingerprint');
  return taken(second.step === 'redirect' ? 'v1-fallback' : 'frictionless');
}
