// Regular expression sources that match a secret in its escaped and encoded forms.

const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };
/** Three rounds of escaping put seven backslashes before a quote. */
const ESCAPES = String.raw`\\{0,7}`;
const WHITESPACE = String.raw`(?:\s|\+|%(?:25)?(?:20|0[9AD]|C2%A0)|\\{1,4}[nrt]|&nbsp;|&#(?:x20|32|xa0|160);){1,40}`;
/** Node prints only this many bytes of a Buffer. */
const BYTES_SHOWN = 50;

export const escapeRegExp = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, '0');

/**
 * Returns a pattern for each character, which matches any escaping of it: JSON, `util.inspect`, assertion diffs, HTML,
 * YAML and URLs each escape different characters. Use the patterns with the `i` flag.
 */
export function characterPatterns(secret: string): string[] {
  return (secret.toWellFormed().match(/\\+|\s+|./gsu) ?? []).map((part) => {
    if (/^[A-Za-z0-9]$/.test(part)) return part;
    if (/^\s/.test(part)) return WHITESPACE;
    if (part.startsWith('\\')) return `(?:\\\\|${encoded('\\')}){${part.length},${part.length * 8}}`;
    // YAML and SQL double a single quote.
    return `(?:${ESCAPES}${part === "'" ? "''?" : escapeRegExp(part)}|${encoded(part)})`;
  });
}

function encoded(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const bytes = Buffer.from(character);
  const entities = [`#0*${code}`, `#x0*${hex(code, 1)}`, ENTITIES[character] ?? (code > 127 ? '[a-z]{3,6}' : [])];
  return [
    [...bytes].map((byte) => `%(?:25){0,2}${hex(byte, 2)}`).join(''),
    `&(?:amp;)?(?:${entities.flat().join('|')});`,
    character
      .split('')
      .map((unit) => `\\\\{1,4}(?:u00|u|x)${hex(unit.charCodeAt(0), unit > '\xff' ? 4 : 2)}`)
      .join(''),
    // UTF-8 that was read as Latin-1.
    ...(code > 127 ? [bytes.toString('latin1')] : []),
  ].join('|');
}

/** Returns patterns for a secret in Base64, and as a Buffer is printed: in hexadecimal or as a list of bytes. */
export function bytePatterns(secret: string): string[] {
  const bytes = Buffer.from(secret);
  if (bytes.length < 6) return [];
  const shown = [...bytes.subarray(0, BYTES_SHOWN)];
  return [
    shown.map((byte) => hex(byte, 2)).join(' ?'),
    `(?<!\\d)${shown.join(',[\\s+-]{0,20}')}(?!\\d)`,
    ...base64Forms(bytes).map(escapeRegExp),
  ];
}

/** Returns the Base64 of the bytes alone, and at each of the three offsets that they can have in a longer value. */
function base64Forms(bytes: Buffer): string[] {
  const embedded = [0, 1, 2].map((offset) =>
    Buffer.concat([Buffer.alloc(offset), bytes])
      .toString('base64')
      .slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + bytes.length) * 4) / 3)),
  );
  const forms = [bytes.toString('base64'), ...embedded]
    .filter((form) => form.length >= 8)
    .flatMap((form) => [form, encodeURIComponent(form), form.replaceAll('+', '-').replaceAll('/', '_')]);
  return [...new Set(forms)];
}
