import type { Columns, ColumnValue } from "../../protocol/index.js";
import { isWithin, only, type Behaviour, type UnitContext } from "./behaviour.js";

// Asked for the column `mid`, every sub-unit gives the controller's, and not the one in the list.
export const DUCTED_COLUMNS: Columns = { Pow: 0, Mod: 1, WdSpd: 0, StTem: 0, TemUnit: 0, AllErr: 0, mid: "3017" };
export const ZONE_COLUMNS: Columns = { Pow: 0, Mod: 1, WdSpd: 0, StTem: 8, StFahFlg: 0, mid: "3017" };

/** The ducted unit's columns that every zone repeats. */
export const COPIED_COLUMNS = ["Mod", "WdSpd"];

const MOD = { cool: 1, heat: 2, dry: 3 };
const FAN = { low: 1, high: 5, turbo: 6 };

export function ductedUnit({ stored }: UnitContext): Behaviour {
  return {
    accept(command) {
      const taken = only(command, (name, value) => {
        if (name === "StTem" || !stored.has(name)) return false;
        return name === "Mod" ? isWithin(value, 0, 5) : name !== "WdSpd" || isWithin(value, 0, FAN.turbo);
      });
      if (!stored.has("WdSpd") || !("Mod" in taken || "WdSpd" in taken)) return taken;
      const mode = taken.Mod ?? stored.get("Mod");
      if (mode === MOD.dry) return { ...taken, WdSpd: FAN.low };
      const isTurbo = (taken.WdSpd ?? stored.get("WdSpd")) === FAN.turbo;
      return isTurbo && mode !== MOD.cool && mode !== MOD.heat ? { ...taken, WdSpd: FAN.high } : taken;
    },
  };
}

/** `StFahFlg` is a column of its own, so a new `StTem` alone keeps the old half degree. */
export function zone({ stored }: UnitContext): Behaviour {
  return {
    accept: (command) =>
      only(command, (name, value) => {
        if (COPIED_COLUMNS.includes(name) || !stored.has(name)) return false;
        return name !== "StTem" || isWithin(value, 0, 14);
      }),
  };
}

/** A column of the controller itself. `columnsOfZone` counts from 1. */
export function controllerColumn(
  name: string,
  columnsOfZone: (number: number) => Columns | undefined,
): ColumnValue | undefined {
  if (name === "Pow") return 0;
  const [, column, number] = /^(StTem|StFahFlg|EnWdVlv)([1-8])$/.exec(name) ?? [];
  if (!column) return undefined;
  const columns = columnsOfZone(Number(number));
  return column === "EnWdVlv" ? Number(columns !== undefined) : (columns?.[column] ?? 0);
}
