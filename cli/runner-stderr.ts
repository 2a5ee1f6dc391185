import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CODE_ROOT } from '../helpers/basics/paths';

const INTERNAL = ['node:', 'node_modules', ...['cli', 'fixtures', 'helpers'].map((name) => path.join(CODE_ROOT, name))];
/** The file in which Playwright's command line catches an error, and prints it. */
const PLAYWRIGHT_PROGRAM = path.join('playwright', 'lib', 'program.js');

// The parts of an error as Node prints it.
const NAME = /^\w*Error( \[\w+\])?: /m;
const FRAME = /^ {4}(at |\.\.\. \d+ lines matching cause).*\n/gm;
const PROPERTIES = /(?<=^ {4}at .*) \{\n[\s\S]*?^\}$/gm;

const isUsers = (frame: string): boolean => /:\d+\)?$/m.test(frame) && !INTERNAL.some((part) => frame.includes(part));

/**
 * Reduces the error that Playwright prints for a wrong argument or config to its message and the user's own frames.
 * What flows and shops print once the runner has started is left as it is.
 */
export function withoutInternalFrames(printed: string, hasStarted: boolean): string {
  const text = stripVTControlCharacters(printed);
  if (!text.match(FRAME) || (hasStarted && !text.includes(PLAYWRIGHT_PROGRAM))) return printed;
  return text
    .replace(PROPERTIES, '')
    .replace(NAME, '')
    .replace(FRAME, (frame) => (isUsers(frame) ? frame : ''));
}
