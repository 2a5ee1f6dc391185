import { FlowError, messageOf } from '../../helpers/basics/errors';
import { isUnanswered } from '../../helpers/provider/transport';
import { indented } from '../../helpers/reporting/console-text';
import type { Patch } from './patch';
import { hostQuestion, questionAbout } from './questions';

/** One result of a check. A miss would make flows fail, a note would not, and of an inconclusive one that is not known. */
export interface Finding {
  status: 'ok' | 'note' | 'miss' | 'inconclusive';
  text: string;
  /** A correction to the sandbox file, which has been seen to work. */
  fix?: Patch;
  /** A question for the provider, where no experiment gave the answer. */
  question?: string;
  /** Set on a note about a check that does not apply to this account or shop. */
  isNotTried?: boolean;
  /** What a later round has to see again, if that is not the same `fix`: a measured value differs each time. */
  claim?: string;
}

export const ok = (text: string): Finding => ({ status: 'ok', text });
export const note = (text: string, fix?: Patch): Finding => ({ status: 'note', text, fix });
export const miss = (text: string, fix?: Patch): Finding => ({ status: 'miss', text, fix });
export const missWithQuestion = (text: string, question: string): Finding => ({ status: 'miss', text, question });

export const notTried = (text: string): Finding => ({ status: 'note', text, isNotTried: true });
export const inconclusive = (text: string): Finding => ({ status: 'inconclusive', text });

export const firstLineOf = ({ text }: Finding): string => text.split('\n')[0] ?? '';

export function findingText({ status, text }: Finding): string {
  const mark = { ok: 'ok  ', note: 'note', miss: 'MISS', inconclusive: '?   ' }[status];
  return `  ${mark}  ${indented(text, 8).trimStart()}`;
}

/** Turns the error of a check into a finding, with a question if only the provider can explain the failure. */
export function findingForError(what: string, error: unknown): Finding {
  // Any other error is the browser's or the doctor's own, and says nothing about the provider.
  if (!(error instanceof FlowError)) return inconclusive(`${what}: ${messageOf(error).split('\n')[0]}`);
  const host = error.unknownHost;
  if (host) {
    const text = `${what}: the provider uses ${host}, which is not a known sandbox host.`;
    return missWithQuestion(text, hostQuestion(host));
  }
  const text = `${what}: ${error.detail}`;
  if (isUnanswered(error)) return miss(text);
  return missWithQuestion(text, questionAbout(error));
}
