import type { Device } from "@hvac/hub";
import { z } from "zod";

/** How long a contact must stay open, or closed, before that counts. */
export const WINDOW_DELAY_MS = 60_000;

export const windowStateSchema = z.object({
  contact: z.string(),
  /** Set while the window counts as open. */
  openedWallMs: z.number().optional(),
  /** Since when the contact has said otherwise. */
  differsSinceMs: z.number().optional(),
});

export type WindowState = z.infer<typeof windowStateSchema>;

/** `undefined` if that is unknown. A contact reports only changes, so its last word never grows stale. */
export function isContactOpen(contact: Device | undefined): boolean | undefined {
  if (!contact?.available) return undefined;
  const values = contact.properties.filter(({ role }) => role === "door").map(({ name }) => contact.state[name]);
  return values.includes(true) || (values.includes(false) ? false : undefined);
}

/** Takes in what the contact says, and gives when to call again if that stays the same. */
export function stepWindow(state: WindowState, isOpen: boolean, nowMs: number, wallMs: number): number {
  if (isOpen !== (state.openedWallMs !== undefined)) {
    const dueMs = (state.differsSinceMs ??= nowMs) + WINDOW_DELAY_MS;
    if (dueMs > nowMs) return dueMs;
    state.openedWallMs = isOpen ? wallMs : undefined;
  }
  state.differsSinceMs = undefined;
  return Infinity;
}
