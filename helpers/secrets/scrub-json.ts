import { MARK, type Scrub } from './scrub';

export interface Scrubs {
  /** Scrubs messages, logs and values. */
  scrub: Scrub;
  /** Scrubs titles, ids and keys. A password that is an ordinary word is left in those. */
  scrubName: Scrub;
}

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const TOKEN = new RegExp(String.raw`(${STRING})(\s*:)?|-?\d[\d.eE+-]*`, 'g');
/** Keys whose values a trace or report viewer depends on. */
const STRUCTURAL_KEY = /^"(type|class|method|origin|category|status|file|path|_?sha1|\w*(Id|Type))"$/;
const ONLY_MARK = new RegExp(`^(?:${MARK.source})$`);

/** Scrubs a file's text. JSON and JSON Lines stay valid, as each string is decoded, scrubbed and encoded again. */
export function scrubDocument(text: string, scrubs: Scrubs): string {
  if (!/^\s*[[{]/.test(text)) return scrubs.scrub(text);
  if (isJson(text)) return scrubJson(text, scrubs);
  const lines = text.split('\n');
  if (!isJson(lines[0] ?? '')) return scrubs.scrub(text);
  return lines.map((line) => (isJson(line) ? scrubJson(line, scrubs) : scrubs.scrub(line))).join('\n');
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

function scrubJson(json: string, { scrub, scrubName }: Scrubs): string {
  let key = '';
  return json.replace(TOKEN, (token, literal: string | undefined, colon = '') => {
    if (literal === undefined) {
      const clean = /^\d{7,}$/.test(token) ? scrubName(token) : token;
      return ONLY_MARK.test(clean) ? JSON.stringify(clean) : token;
    }
    const value: string = JSON.parse(literal);
    const clean = colon || STRUCTURAL_KEY.test(key) ? scrubName(value) : scrub(value);
    key = colon ? literal : '';
    return clean === value ? token : JSON.stringify(clean) + colon;
  });
}
