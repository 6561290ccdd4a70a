import type { SendOptions } from "@hvac/core";
import type { Connection, Reading } from "./driver.js";
import type { Change } from "./model/changes.js";

/**
 * Stands between a device's connection and all who use the device. With one, people can set a room's target while the
 * unit gets another setpoint. It sees commands after they have been merged, and one at a time.
 */
export interface Overlay {
  /** What the device shows, given what it reports. As in any `Reading`, keep `properties` the same array. */
  read(reading: Reading, connection: Connection): Reading;
  /** What `set` would send for these changes now. It sends nothing. */
  translate(changes: readonly Change[], connection: Connection): readonly Change[];
  /** Takes the place of `connection.set`, and keeps the same promises. */
  set(changes: readonly Change[], options: SendOptions, connection: Connection): Promise<readonly string[]>;
}

/** The connection as the command queue sees it through an overlay. */
export function overlaid(connection: Connection, overlay: Overlay): Connection {
  return {
    settleMs: connection.settleMs,
    start: () => connection.start(),
    close: () => connection.close(),
    read: () => overlay.read(connection.read(), connection),
    check: connection.check?.bind(connection),
    sideEffects: connection.sideEffects?.bind(connection),
    mustFollow: connection.mustFollow?.bind(connection),
    settingOf: connection.settingOf?.bind(connection),
    refresh: connection.refresh?.bind(connection),
    hold: (changes) => {
      const sent = overlay.translate(changes, connection);
      return sent.length > 0 ? connection.hold?.(sent) : undefined;
    },
    // Without `onDelivered`, the next command waits for this one, and so is translated for the state that it leaves.
    set: (changes, { signal, sendByMs, origin }) => {
      const options = { signal, sendByMs, origin };
      return overlay.set(changes, options, connection);
    },
  };
}
