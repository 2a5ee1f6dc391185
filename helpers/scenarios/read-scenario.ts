import path from 'node:path';
import { InputError } from '../errors';
import { checkFile } from '../files/checked-file';
import { refuse } from '../files/fields';
import { readText } from '../files/read-text';
import { advice, fold, quoted } from '../files/suggest';
import { parseYamlText } from '../files/yaml-text';
import { METHODS } from '../provider/methods';
import { findCardNumbers } from '../secrets/card-numbers';
import { CARD_NAMES, type Card, type CardName, type Cards } from '../settings/cards';
import { minorUnitsOf } from './amount';
import { cardOfBrand } from './everyday-words';
import { type Scenario, scenarioSchema } from './schema';
import type { WrittenWay } from './step-fields';
import { aboutStep, type Step, type Way, waysIn } from './steps';
import { firstImpossible } from './story-order';

const NOT_A_TEST_CARD =
  "this holds a card number that is not a configured test card. It may be a shopper's real card: remove it from the " +
  'file. A test card of your own goes under cards in the sandbox file.';

/** In the result, each `card` is the name of a configured card. */
export function readScenario(file: string, cards: Cards, methods = METHODS): Scenario {
  const source = readText(file);
  const configured = Object.values(cards).flatMap((card) => card ?? []);
  const strangeCard = (text: string): { start: number } | undefined =>
    findCardNumbers(text, /^(\s{1,2}|\s?[.–_-]\s?)$/).find(
      ({ digits }) => !configured.some(({ number }) => number === digits),
    );

  // Before parsing, so that comments count and no other message can quote the number.
  const inSource = strangeCard(source);
  if (inSource)
    throw new InputError(`${file}:${source.slice(0, inSource.start).split('\n').length}: ${NOT_A_TEST_CARD}`);
  const yaml = parseYamlText(file, source);
  // Escapes and folded lines can spell a number that the source does not show.
  if (strangeCard(JSON.stringify(yaml.value ?? '').normalize('NFKC')))
    throw new InputError(`${file}: ${NOT_A_TEST_CARD}`);

  const { attempts, steps, ...scenario } = checkFile(file, yaml, scenarioSchema(methods));
  const placeOf = (list: string, index: number, ...key: string[]): string =>
    `${file}:${yaml.lineOf([list, index, ...key])}: ${[`${list}[${index + 1}]`, ...key].join('.')}`;
  const withWay = <Given extends WrittenWay>(
    { card, amount, ...given }: Given,
    list: string,
    index: number,
  ): Omit<Given, 'card' | 'amount'> & Pick<Way, 'card' | 'amount'> => {
    const read = <T>(key: string, parse: () => T): T => {
      try {
        return parse();
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${placeOf(list, index, key)}: ${error.message}`) : error;
      }
    };
    return {
      ...given,
      ...(card ? { card: read('card', () => cardNameOf(card, configured)) } : {}),
      ...(amount ? { amount: read('amount', () => minorUnitsOf(amount, scenario.order.currency)) } : {}),
    };
  };

  const title = scenario.title?.trim() || path.parse(file).name;
  if (!steps) {
    const read = attempts?.map((given, index) => ({
      ...withWay(given, 'attempts', index),
      place: placeOf('attempts', index),
    }));
    return { ...scenario, title, attempts: read };
  }
  const story = steps.map((step, index): Step => {
    const place = placeOf('steps', index);
    if ('method' in step) return { ...withWay(step, 'steps', index), place };
    const isOfOnlyAttempt =
      'attempt' in step &&
      step.attempt === 0 &&
      steps.slice(0, index).filter((other) => other.do === 'pay').length === 1;
    return isOfOnlyAttempt ? { ...step, attempt: 1, place } : { ...step, place };
  });
  const impossible = firstImpossible(story);
  if (impossible) throw new InputError(aboutStep(impossible.step, impossible.reason));
  if (waysIn(story).length === 0)
    throw new InputError(`${file}:${yaml.lineOf(['steps'])}: steps: nobody checks out. Add a pay.`);
  return { ...scenario, title, steps: story };
}

function cardNameOf(typed: string, configured: Card[]): CardName {
  const name =
    CARD_NAMES.find((known) => fold(known) === fold(typed)) ??
    cardOfBrand(typed) ??
    // A card named for its brand may take any path, as a bare number may.
    configured.findLast(({ number }) => number === typed.replace(/[\s.-]/g, ''))?.name;
  if (name) return name;
  return refuse(/\d{4}/.test(typed) ? NOT_A_TEST_CARD : `unknown card ${quoted(typed)}. ${advice(typed, CARD_NAMES)}`);
}
