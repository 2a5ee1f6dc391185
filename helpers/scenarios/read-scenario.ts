import path from 'node:path';
import { InputError } from '../errors';
import { checkFile } from '../files/checked-file';
import { readText } from '../files/read-text';
import { advice, fold, quoted } from '../files/suggest';
import { parseYamlText } from '../files/yaml-text';
import { METHODS, scenarioWords } from '../provider/methods';
import { findCardNumbers } from '../secrets/card-numbers';
import { CARD_NAMES, type Cards } from '../settings/cards';
import { type Scenario, scenarioSchema } from './schema';

const NOT_A_TEST_CARD =
  "this holds a card number that is not a configured test card. It may be a shopper's real card: remove it from the " +
  'file. A test card of your own goes under cards in the sandbox file.';

/** In the result, each attempt's `card` is the name of a configured card. */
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

  const scenario = checkFile(file, yaml, scenarioSchema(scenarioWords(methods)));
  const attempts = scenario.attempts.map(({ card: typed, ...attempt }, index) => {
    if (typed === undefined) return attempt;
    const card =
      CARD_NAMES.find((name) => fold(name) === fold(typed)) ??
      // A card named for its brand may take any path, as a bare number may.
      configured.findLast(({ number }) => number === typed.replace(/[\s.-]/g, ''))?.name;
    if (card) return { ...attempt, card };
    const problem = /\d{4}/.test(typed)
      ? NOT_A_TEST_CARD
      : `unknown card ${quoted(typed)}. ${advice(typed, CARD_NAMES)}`;
    throw new InputError(
      `${file}:${yaml.lineOf(['attempts', index, 'card'])}: attempts[${index + 1}].card: ${problem}`,
    );
  });
  return { ...scenario, attempts, title: scenario.title?.trim() || path.parse(file).name };
}
