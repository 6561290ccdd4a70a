import type { Clock, Logger } from "@hvac/core";
import type { Hub } from "@hvac/hub";
import type { MatterStatus } from "./status.js";

export interface MatterBridgeOptions {
  readonly hub: Hub;
  /** The bridge's own directory, such as `DATA_DIR/matter`. It is made with mode 0700. */
  readonly storageDir: string;
  readonly name: string;
  readonly version: string;
  readonly logger?: Logger;
  readonly clock?: Clock;
  readonly port?: number;
  readonly networkInterface?: string | undefined;
  readonly isLeftOut?: (deviceId: string) => boolean;
}

export class MatterBridge {
  constructor(readonly options: MatterBridgeOptions) {}
  start(): void {}
  refresh(): void {}
  async close(): Promise<void> {}
  async openPairing(): Promise<void> {}
  async removeFabric(index: number): Promise<void> {
    void index;
  }
  async status(): Promise<MatterStatus> {
    const problem = "The Matter bridge is not built yet";
    return { running: false, problem, manualPairingCode: null, qrPairingCode: null, pairingOpen: false, fabrics: [] };
  }
}
