import { Emitter, type Clock, type Logger } from "@hvac/core";
import type { Hub, Memory } from "@hvac/hub";
import type { Alerts } from "../alerts/alerts.js";
import type { Override } from "../control/context.js";
import type { Plan } from "../plan.js";

export class Rules extends Emitter<{ change: [deviceIds: string[]] }> {
  constructor(parts: { hub: Hub; store: Memory; clock: Clock; logger: Logger; alerts: Alerts }) {
    super(parts.logger);
  }
  configure(_plan: Plan): void {}
  overridesFor(_deviceId: string): readonly Override[] {
    return [];
  }
  isWindowOpen(_deviceId: string): boolean {
    return false;
  }
  close(): void {}
}
