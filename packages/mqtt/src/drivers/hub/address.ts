import { InputError, quote } from "@hvac/core";
import { escapeTarget } from "@hvac/hub";

/** Names a device of another hub. */
export interface Address {
  readonly hub: string;
  readonly id: string;
}

export const urlOf = ({ hub, id }: Address): string => `hub://${escapeTarget(`${hub}/${id}`)}`;

export const mirrorsItself = ({ hub }: Address): InputError =>
  new InputError(`The hub ${quote(hub)} is this hub, and a hub cannot mirror itself. Name another hub.`);

/** Reads `HUB/DEVICE`. A hub's name may itself hold a slash. */
export function parseAddress(target: string): Address {
  const [, hub, id] = /^(.+)\/([^/]+)$/s.exec(target) ?? [];
  if (hub !== undefined && id !== undefined) return { hub, id };
  throw new InputError(`${quote(target)} does not name a hub and one of its devices. Write it like hub://attic/fan.`);
}
