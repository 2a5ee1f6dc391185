import { MARK, type Scrub } from './scrub';

export interface Scrubs {
  /** For what was said: messages, logs and values. */
  scrub: Scrub;
  /** For what something is known by: titles, ids and keys. It leaves a password alone that is an ordinary word. */
  scrubName: Scrub;
}

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const TOKEN = new RegExp(String.raw`(${STRING})(\s*:)?|-?\d[\d.eE+-]*`, 'g');
/** Keys whose values hold a trace or a report together. */
const STRUCTURAL_KEY = /^"(type|class|method|origin|category|status|file|path|_?sha1|\w*(Id|Type))"$/;
const ONLY_MARK = new RegExp(`^(?:${MARK.source})$`);

/** JSON, and JSON with a value on each line, stays valid. Each string is scrubbed as its reader will see it. */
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
