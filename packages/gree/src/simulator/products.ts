import { REGULAR_COLUMNS } from "../properties/index.js";
import { ZONE_CONTROLLER_PREFIX, type Columns, type GreeProduct } from "../protocol/index.js";

export const FIRMWARE = "362001065279+U-WB05RT13V1.21.bin";

interface Product {
  readonly name: string;
  /** Whether its columns have the meanings of the property table. */
  readonly isAirConditioner: boolean;
  /** The `mid` of the first sub-unit and of the others, if it has sub-units. */
  readonly subMids?: readonly [string, string];
  readonly columns: Columns;
}

const AIR_CONDITIONER: Columns = {
  ...Object.fromEntries(REGULAR_COLUMNS.map((column) => [column, 0])),
  ...{ Mod: 1, SetTem: 24, TemSen: 66, Lig: 1, OutEnvTem: 70, HeatCoolType: 0, AllErr: 0 },
};

export const PRODUCTS: Record<GreeProduct, Product> = {
  airConditioner: { name: "Simulated unit", isAirConditioner: true, columns: AIR_CONDITIONER },
  gateway: { name: "GR-Gcloud_sim", isAirConditioner: true, subMids: ["6049", "6049"], columns: AIR_CONDITIONER },
  zoneController: {
    name: `${ZONE_CONTROLLER_PREFIX}_sim`,
    isAirConditioner: false,
    subMids: ["5000", "5001"],
    columns: { Pow: 0, Mod: 1, WdSpd: 0, StTem: 8, StFahFlg: 0, TemUnit: 0 },
  },
  versati: {
    name: "Simulated heat pump",
    isAirConditioner: false,
    columns: {
      ...{ Pow: 0, Mod: 1, HeWatOutTemSet: 40, CoWatOutTemSet: 18 },
      ...{ WatBoxTemSet: 50, WatBoxTemHi: 147, WatBoxTemLo: 5 },
    },
  },
};
