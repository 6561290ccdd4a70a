import { afterApplying, hasCode } from "@hvac/core";
import type { Profile } from "../../profiles/index.js";
import type { SetResult } from "./call.js";
import type { CallRequest } from "./command-queue.js";
import type { CycleRoute } from "./power-cycle.js";
import type { Unit } from "./unit.js";
import type { Write } from "./writes.js";

function only({ columns, checks }: Write, names: readonly string[]): Write {
  return {
    columns: Object.fromEntries(Object.entries(columns).filter(([name]) => names.includes(name))),
    checks: checks.filter(({ column }) => names.includes(column)),
  };
}

/** Sends one call as a command for each column, to a product that needs that, and gives one outcome for them all. */
export async function sendSingly(
  unit: Unit,
  { needsPowerOff }: Profile,
  route: CycleRoute,
  request: CallRequest,
): Promise<SetResult> {
  const write = request.prepare(unit.intendedColumns);
  const names = Object.keys(write.columns);
  const isCycled = (name: string): boolean =>
    name === "Pow" ? write.columns.Pow === 1 : !!needsPowerOff?.includes(name);
  const cycled = needsPowerOff ? names.filter(isCycled) : [];
  let undelivered = names.length - cycled.length + Math.min(1, cycled.length);
  const onDelivered = (): void => {
    if (--undelivered === 0) request.onDelivered?.();
  };

  const parts = names
    .filter((name) => !cycled.includes(name))
    .map((name) => {
      const part = only(write, [name]);
      return {
        part,
        sending: unit.commands.add(route, { ...request, prepare: () => part, onDelivered, warnings: [] }),
      };
    });
  if (cycled.length > 0) {
    const part = only(write, cycled);
    const sending = unit.powerCycle.change(route, part, request);
    sending.then(onDelivered).catch(() => undefined);
    parts.push({ part, sending });
  }

  const outcomes = await Promise.allSettled(parts.map(({ sending }) => sending));
  const results = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
  const errors = outcomes.flatMap((outcome): unknown[] => (outcome.status === "rejected" ? [outcome.reason] : []));
  if (errors.length > 0) {
    const held = parts.filter((_, at) => outcomes[at]?.status === "fulfilled" && request.confirm);
    const applied = held.flatMap(({ part }) => part.checks.map(({ name }) => name));
    const gravest =
      errors.find((error) => hasCode(error, "POWER_NOT_RESTORED")) ??
      errors.find((error) => !hasCode(error, "SUPERSEDED"));
    throw afterApplying(applied, gravest ?? errors[0]);
  }
  return {
    status: results.every(({ status }) => status === "confirmed") ? "confirmed" : "acknowledged",
    warnings: [...request.warnings, ...results.flatMap(({ warnings }) => warnings)],
  };
}
