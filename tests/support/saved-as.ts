import { expect } from '@playwright/test';
import { InputError } from '../../helpers/basics/errors';

/** The ways in which editors save one and the same text. */
export const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 without a BOM': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'trailing spaces': (text) => Buffer.from(text.replaceAll('\n', '  \n')),
};

/** Returns the message of the InputError that `read` throws, or says what it accepted. */
export function refusalOf(read) {
  try {
    return `accepted as ${JSON.stringify(read())}`;
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
}
