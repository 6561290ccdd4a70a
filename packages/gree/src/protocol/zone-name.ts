/**
 * The name of a zone controller's sub-unit, or `undefined` for any other unit. The controller calls them all "zone",
 * so the last two digits of the MAC are all that tells them apart.
 */
export function zoneName(subMac: string, mid: string | null): string | undefined {
  if (mid === "5000") return "Ducted unit";
  return mid === "5001" ? `Zone ${parseInt(subMac.slice(-2), 16)}` : undefined;
}
