/** The items in lists of those that share a key, in the order in which the keys first appear. */
export function partition<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string | number,
): [Item, ...Item[]][] {
  const lists = new Map<string | number, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!lists.get(key)?.push(item)) lists.set(key, [item]);
  }
  return [...lists.values()];
}
