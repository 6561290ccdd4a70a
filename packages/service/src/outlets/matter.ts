import { join } from "node:path";
import type { MatterBridge, MatterOptions } from "@hvac/matter";
import { MATTER_SECTION, type Config } from "../config/schema.js";
import type { Outlet, OutletContext } from "./outlet.js";

export interface MatterOutlet extends Outlet<MatterOptions> {
  /** The bridge, while Matter is on. */
  readonly bridge: () => MatterBridge | undefined;
  /** Notes which devices have `matter: false`. Call it before the hub gets them, so that no app sees one briefly. */
  readonly leaveOut: (config: Config) => void;
}

/** Apple Home, Google Home, Alexa and the like. New settings replace the bridge; the pairing stays in its folder. */
export function matterOutlet(dataDir: string): MatterOutlet {
  const leftOut = new Set<string>();
  let bridge: MatterBridge | undefined;

  async function startBridge({ port, networkInterface }: MatterOptions, context: OutletContext): Promise<void> {
    const { hub, name, version = "0.0.0", logger, clock } = context;
    const { MatterBridge } = await import("@hvac/matter");
    // The old bridge must let go of the port and the folder first.
    await bridge?.close();
    const storageDir = join(dataDir, "matter");
    const isLeftOut = (id: string): boolean => leftOut.has(id);
    bridge = new MatterBridge({ hub, storageDir, name, version, logger, clock, port, networkInterface, isLeftOut });
    bridge.start();
  }

  return {
    ...MATTER_SECTION,
    bridge: () => bridge,
    leaveOut({ devices }) {
      // An id that has left the file keeps its state, since its device is still in the hub for a moment.
      const changed = Object.entries(devices).filter(([id, { matter }]) => leftOut.has(id) !== (matter === false));
      for (const [id] of changed) if (!leftOut.delete(id)) leftOut.add(id);
      if (changed.length > 0) bridge?.refresh();
    },
    async start(settings, context) {
      await startBridge(settings, context);
      return {
        async stop() {
          const closing = bridge;
          bridge = undefined;
          await closing?.close();
        },
        async apply(changed) {
          await startBridge(changed, context);
          return [];
        },
      };
    },
  };
}
