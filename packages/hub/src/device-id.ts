/** An id has at most 64 characters, and one made from a name may need a suffix such as `-2`. */
const MAX_SLUG_LENGTH = 56;

function slug(name: string): string {
  const plain = name.normalize("NFKD").replace(/[\p{M}'’]/gu, "");
  const words = plain.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return words.join("-").slice(0, MAX_SLUG_LENGTH).replace(/-$/, "");
}

/** An id that is not taken, such as `living-room-2`. It comes from `kind` if `name` has no Latin letter or digit. */
export function freeDeviceId(name: string, kind: string, takenIds: readonly string[]): string {
  const base = slug(name) || kind;
  const taken = new Set(takenIds.map((id) => id.toLowerCase()));
  let id = base;
  for (let number = 2; taken.has(id); number++) id = `${base}-${number}`;
  return id;
}
