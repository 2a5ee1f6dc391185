export type Group<Item> = [Item, ...Item[]];

/** Groups items by a key, in the order in which the keys first occur. Node 20 has no `Map.groupBy`. */
export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Group<Item>> {
  const groups = new Map<Key, Group<Item>>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** Counts how often each text occurs. */
export const countEach = (texts: string[]): [text: string, count: number][] =>
  [...groupBy(texts, (text) => text)].map(([text, { length }]) => [text, length]);
