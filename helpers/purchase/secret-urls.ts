/** Lists the parts of a URL that nobody could guess. A number, or a prefix with a number, can be counted up to. */
function secretPartsOf(address: string): string[] {
  const { pathname, searchParams, hash } = new URL(address);
  const parts = [...pathname.split('/'), ...searchParams.values(), ...hash.split(/[#/?&=]/)];
  const changesOfKind = (part: string): number =>
    part.match(/\d[a-z]|[a-z]\d|\d[A-Z]|[A-Z]\d|[a-z][A-Z]/g)?.length ?? 0;
  return parts.filter((part) => part.length >= 12 && changesOfKind(part) >= (part.length >= 16 ? 1 : 2));
}

/** Whoever has a URL with a secret part was given it, so a sound shop may show them the order. */
export const hasSecretPart = (address: string): boolean => secretPartsOf(address).length > 0;

/** Whether someone who has seen the `known` URLs has every secret that this one needs. */
export function isGuessableFrom(address: string, known: string[]): boolean {
  const seen = known.flatMap(secretPartsOf);
  return secretPartsOf(address).every((part) => seen.includes(part));
}
