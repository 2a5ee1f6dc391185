import { sameLengthRatio } from '../../bench/same-length';
import { expect, test } from '../support/fixtures';

const timed = (...pairs) => pairs.map(([steps, durationMs]) => ({ steps, durationMs }));
const SMALL = timed([2, 100], [2, 100], [4, 200]);

test('a large run is not slower for having more long scenarios', () => {
  expect(sameLengthRatio(SMALL, timed([2, 100], [4, 200], [4, 200], [9, 900]))).toBe(1);
});

test('a large run is slower if scenarios of the same length take longer in it', () => {
  expect(sameLengthRatio(SMALL, timed([2, 100], [2, 200], [4, 300]))).toBe(1.5);
});
