const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>' };

/** Without what a page's styling changes: case, spacing and the shape of quotes. */
const asRead = (text: string): string => text.normalize().toLowerCase().replace(/[‘’]/g, "'").replace(/\s+/g, ' ');

/** What is left of a text however it was escaped, decoded or rendered: its plain letters and digits. */
function skeleton(text: string): string {
  const unescaped = asRead(text).replace(/&(?:amp;)*(amp|lt|gt);/g, (_, name: string) => ENTITIES[name] ?? '');
  return unescaped.replace(/<[^<>]{0,100}>|&#?\w{1,10};|%[\da-f]{2}|\\u[\da-f]{4}/g, '').replace(/[^a-z\d]/g, '');
}

/** The line of a page that shows a text in a damaged form. Undefined if it is shown as typed, or not at all. */
export function damagedLine(pageText: string, text: string): string | undefined {
  const bones = skeleton(text);
  return pageText
    .split('\n')
    .find((line) => bones.length >= 4 && skeleton(line).includes(bones) && !asRead(line).includes(asRead(text)));
}
