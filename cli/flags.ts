import { InputError } from '../helpers/basics/errors';

export function wholeNumberFlag(flag: string, given: string | undefined, min: number, max: number): number | undefined {
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given) && Number(given) >= min && Number(given) <= max) return Number(given);
  throw new InputError(`${flag} must be a whole number from ${min} to ${max}.`);
}
