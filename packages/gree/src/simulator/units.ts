import { InputError, type Clock } from "@hvac/core";
import { normalizeMac, type ColumnValue } from "../protocol/index.js";
import type { GreeKind } from "../protocol/products.js";
import type { GreeSimulatorOptions, SimulatedColumns } from "./options.js";
import { PRODUCTS, type Product, type UnitModel } from "./products/index.js";
import { controllerColumn, COPIED_COLUMNS } from "./products/zones.js";
import type { GreeQuirks } from "./quirks.js";
import { formatTime, IndoorUnit } from "./unit.js";

/** Clients tell how `TemSen` is encoded from the firmware's code, so the code has to suit the sensor. */
function firmwareOf(kind: GreeKind, quirks: GreeQuirks): string {
  if (kind === "zoneController") return "362001062617+U-ZoneV1.21.bin";
  if (quirks.switchingSensor) return "362001061383+U-BL3332_JDV18.bin";
  return quirks.plainSensor ? "362001000835+U-CS532AX(MTK)V3.bin" : "362001065279+U-WB05RT13V1.21.bin";
}

/** The units that one Wi-Fi module speaks for. */
export class Units {
  readonly kind: GreeKind;
  readonly product: Product;
  /** What answers to the module's own MAC: the one unit, or else the gateway or zone controller itself. */
  readonly own: IndoorUnit;
  readonly subUnits: readonly IndoorUnit[];

  constructor(mac: string, options: GreeSimulatorOptions, clock: Clock, quirks: GreeQuirks) {
    const kind = (this.kind = options.kind ?? options.product ?? (options.subUnits ? "gateway" : "airConditioner"));
    const product = (this.product = PRODUCTS[kind]);
    const { columns, exactColumns = false } = options;
    const hid = columns?.hid ?? options.scan?.hid;
    const common = { hid: typeof hid === "string" ? hid : firmwareOf(kind, quirks), time: formatTime(clock.wallMs()) };
    const name = options.name ?? product.name;
    const create = (unitMac: string, model: UnitModel, initial: SimulatedColumns): IndoorUnit =>
      new IndoorUnit(unitMac, model, initial, { clock, quirks, fixedSensors: exactColumns });
    const initialOf = (own: SimulatedColumns): SimulatedColumns => ({
      ...(!exactColumns && { ...common, ...own }),
      ...columns,
    });

    const models = product.subUnits;
    this.own = create(mac, product, models ? { hid: common.hid, name } : initialOf({ name, ...product.columns }));
    const firstSuffix = kind === "zoneController" ? 0 : 1;
    this.subUnits = !models
      ? []
      : Array.from({ length: options.subUnits ?? 2 }, (_, index) => {
          const model = models[index ? 1 : 0];
          const suffix = (firstSuffix + index).toString(16).padStart(2, "0");
          return create(mac.slice(0, 12) + suffix, model, initialOf(model.columns));
        });
    if (kind === "zoneController") this.#copyModeToZones();
  }

  find(mac: string): IndoorUnit | undefined {
    return mac === this.own.mac ? this.own : this.subUnits.find((unit) => unit.mac === mac);
  }

  /** The first unit, unless `subMac` names another. A gateway or zone controller is not itself a unit. */
  get(subMac?: string): IndoorUnit {
    const units = this.subUnits.length ? this.subUnits : [this.own];
    const unit = subMac === undefined ? units[0] : units.find(({ mac }) => mac === normalizeMac(subMac));
    if (unit) return unit;
    throw new InputError(`There is no such unit. Allowed: ${units.map(({ mac }) => mac).join(", ")}.`);
  }

  /** A column of the gateway or zone controller itself. */
  reportOwn(name: string): ColumnValue | undefined {
    if (this.kind !== "zoneController") return this.own.report(name);
    return this.own.report(name) ?? controllerColumn(name, (number) => this.subUnits[number]?.columns);
  }

  #copyModeToZones(): void {
    const [ducted, ...zones] = this.subUnits;
    if (!ducted) return;
    ducted.onChange = (values) => {
      for (const zone of zones) {
        const { columns } = zone;
        const copied = Object.entries(values).filter(([name]) => COPIED_COLUMNS.includes(name) && name in columns);
        zone.set(Object.fromEntries(copied));
      }
    };
  }
}
