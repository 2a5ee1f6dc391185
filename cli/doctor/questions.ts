import { FlowError } from '../../helpers/basics/errors';

const POINT_OF_SALE =
  'Which terminal does the sandbox have, and which field of the order or the payment names it? Give it under requests.pointOfSaleOrder or requests.POINT_OF_SALE.';

const questions = new WeakMap<FlowError, string>();

export const hostQuestion = (host: string): string =>
  `Is ${host} a host of the sandbox, where no money moves? Only then list it under hosts.`;

export const startQuestion = (name: string): string =>
  name === 'POINT_OF_SALE'
    ? POINT_OF_SALE
    : `Which fields does starting ${name} need, and with which values? Give them under requests.${name}.`;

/** Ties a question to one call, so that it is asked only if that call is the one that fails. */
export function asking<T>(question: string, call: Promise<T>): Promise<T> {
  return call.catch((error: unknown) => {
    if (error instanceof FlowError) questions.set(error, question);
    throw error;
  });
}

/** Returns what to ask the provider about a failed call. */
export function questionAbout(error: FlowError): string {
  const general = error.operation
    ? `Why does "${error.operation}" fail for this account?`
    : 'Is this the intended behaviour of the sandbox?';
  return `${questions.get(error) ?? general} We got: ${error.detail.split('\n')[0]}`;
}
