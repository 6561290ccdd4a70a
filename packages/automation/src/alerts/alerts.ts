import { Emitter, type Clock, type Logger } from "@hvac/core";
import type { Hub, Memory } from "@hvac/hub";
import type { Plan } from "../plan.js";
import type { Alert, TestResult } from "./alert.js";

export interface AlertEvents {
  change: [];
  alert: [alert: Alert];
}

export class Alerts extends Emitter<AlertEvents> {
  readonly open: Alert[] = [];
  constructor(parts: { hub: Hub; store: Memory; clock: Clock; logger: Logger }) {
    super(parts.logger);
  }
  configure(_plan: Plan): void {}
  report(_source: { kind: string; device: string | null }, _message: string | undefined): void {}
  acknowledge(_id: string): void {}
  sendTest(): Promise<TestResult[]> {
    return Promise.resolve([]);
  }
  async close(): Promise<void> {}
}
