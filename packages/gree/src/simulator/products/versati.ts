import type { Columns, ColumnValue } from "../../protocol/index.js";
import { isWithin, only, zeros, type Behaviour, type UnitContext } from "./behaviour.js";
import { Drift } from "./drift.js";

export const VERSATI_COLUMNS: Columns = {
  ...{ Pow: 0, Mod: 1, HeWatOutTemSet: 40, CoWatOutTemSet: 18, WatBoxTemSet: 50, HeHomTemSet: 21, CoHomTemSet: 24 },
  ...{ AllInWatTemHi: 124, AllInWatTemLo: 6, AllOutWatTemHi: 125, AllOutWatTemLo: 2, WatBoxTemHi: 147, WatBoxTemLo: 5 },
  // Neither of these sensors is fitted. Real units have two ways to say so.
  ...{ HepOutWatTemHi: 70, HepOutWatTemLo: 0, RmoHomTemHi: 100, RmoHomTemLo: 0 },
  WDTemSet: 35,
  ...zeros("FastHtWter HetHtWter ColHtWter SvSt Quiet LefHom SwDisFct TemUn VersatiSeries AllErr"),
  ...zeros("WatBoxElcHeRunSta ElcHe1RunSta ElcHe2RunSta AnFrzzRunSta SyAnFroRunSta"),
  // Emergency, service and installer settings. The unit takes them, so a client that writes one is caught.
  ...zeros("Emegcy FocModSwh HanFroSwh WatSyExhSwh BordTest ColColetSwh EndTemCotSwh RomHomTemExt WatBoxExt EVU Reset"),
};

const MODES = { heating: [1, 4], cooling: [3, 5], hotWater: [2, 3, 4] };
const SENSORS = ["AllInWatTem", "AllOutWatTem", "HepOutWatTem", "WatBoxTem"];
const READ_ONLY = /Tem(Hi|Lo)$|RunSta$|^VersatiSeries$|^WDTemSet$/;
/** What the water gains or loses on its way round the house. */
const SPREAD_C = 5;
const TIME_CONSTANT_MS = { circuit: 600_000, tank: 1_800_000, fastTank: 900_000, idle: 3_600_000 };

/** A Versati air-to-water heat pump. Its water moves towards the setpoints, and back to where it started when off. */
export class Versati implements Behaviour {
  readonly #unit: UnitContext;
  readonly #water = new Map<string, Drift>();

  constructor(unit: UnitContext) {
    this.#unit = unit;
  }

  accept(command: Columns): Columns {
    const { stored } = this.#unit;
    return only(command, (name, value) => {
      if (name === "Mod" && (stored.get("Pow") !== 0 || !isWithin(value, 1, 5))) return false;
      return stored.has(name) && !READ_ONLY.test(name);
    });
  }

  changed(names: readonly string[]): void {
    if (this.#unit.fixedSensors) return;
    for (const sensor of SENSORS) {
      if (names.some((name) => name === `${sensor}Hi` || name === `${sensor}Lo`)) this.#fit(sensor);
    }
    for (const [sensor, water] of this.#water) {
      const isTank = sensor === "WatBoxTem";
      const targetC = isTank ? this.#tankTargetC(water) : this.#circuitTargetC(sensor === "AllInWatTem");
      const pace = !isTank ? "circuit" : this.#number("FastHtWter") ? "fastTank" : "tank";
      water.headFor(targetC ?? water.restingC, TIME_CONSTANT_MS[targetC === undefined ? "idle" : pace]);
    }
  }

  measure(name: string): ColumnValue | undefined {
    const water = this.#water.get(name.replace(/(Hi|Lo)$/, ""));
    if (!water || !this.#unit.stored.has(name)) return undefined;
    const tenths = Math.round((water.celsius + 100) * 10);
    return name.endsWith("Hi") ? Math.floor(tenths / 10) : tenths % 10;
  }

  /** A pair that is no temperature is reported as it was given. */
  #fit(sensor: string): void {
    const hi = this.#number(`${sensor}Hi`) ?? NaN;
    const lo = this.#number(`${sensor}Lo`) ?? NaN;
    const isPair = Number.isInteger(hi) && Number.isInteger(lo) && isWithin(hi, 1, 254) && isWithin(lo, 0, 9);
    const isFitted = isPair && !(lo === 0 && (hi === 70 || hi === 100));
    if (isFitted) this.#water.set(sensor, new Drift(this.#unit.clock, hi - 100 + lo / 10));
    else this.#water.delete(sensor);
  }

  #tankTargetC(tank: Drift): number | undefined {
    const setpointC = this.#number("WatBoxTemSet") ?? 0;
    return this.#runs(MODES.hotWater) && setpointC > tank.restingC ? setpointC : undefined;
  }

  #circuitTargetC(isReturn: boolean): number | undefined {
    const heats = this.#runs(MODES.heating);
    if (!heats && !this.#runs(MODES.cooling)) return undefined;
    const outC = this.#number(this.#number("SvSt") ? "WDTemSet" : heats ? "HeWatOutTemSet" : "CoWatOutTemSet");
    if (!outC) return undefined;
    return isReturn ? outC + (heats ? -SPREAD_C : SPREAD_C) : outC;
  }

  #runs(modes: readonly number[]): boolean {
    return this.#number("Pow") === 1 && modes.includes(this.#number("Mod") ?? 0);
  }

  #number(name: string): number | undefined {
    const value = this.#unit.stored.get(name);
    return typeof value === "number" ? value : undefined;
  }
}
