export interface Room<Item> {
  /** `null` for the devices that have no room. */
  readonly name: string | null;
  readonly items: Item[];
}

/** Rooms come in the order of their first items, and what has no room comes last. "attic" and "Attic" are one room. */
export function byRoom<Item>(items: readonly Item[], roomOf: (item: Item) => string | null | undefined): Room<Item>[] {
  const rooms = new Map<string, Room<Item>>();
  for (const item of items) {
    const name = roomOf(item)?.trim() ?? "";
    const room = rooms.get(name.toLowerCase()) ?? { name: name || null, items: [] };
    room.items.push(item);
    rooms.set(name.toLowerCase(), room);
  }
  return [...rooms.values()].sort((a, b) => Number(a.name === null) - Number(b.name === null));
}

/** Sorts by the place of each item's id in `ids`. An id that is not listed yet goes last. */
export function inOrderOf<Item>(ids: readonly string[], items: readonly Item[], idOf: (item: Item) => string): Item[] {
  const places = new Map(ids.map((id, place) => [id, place]));
  const placeOf = (item: Item): number => places.get(idOf(item)) ?? ids.length;
  return [...items].sort((a, b) => placeOf(a) - placeOf(b));
}
