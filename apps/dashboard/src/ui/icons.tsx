import {
  AirVent,
  Blinds,
  CookingPot,
  Droplets,
  Fan,
  Flame,
  Heater,
  Leaf,
  Plane,
  Plug,
  Refrigerator,
  RefreshCw,
  Rocket,
  ShowerHead,
  Snowflake,
  Sparkles,
  SunSnow,
  Thermometer,
  Utensils,
  WashingMachine,
  Wind,
  Zap,
  type LucideIcon,
} from "lucide-preact";
import type { JSX } from "preact";
import type { ShownType } from "../capabilities.js";

const TYPE_ICONS: Record<ShownType, LucideIcon> = {
  airConditioner: AirVent,
  waterHeater: ShowerHead,
  dehumidifier: Droplets,
  refrigerator: Refrigerator,
  laundry: WashingMachine,
  dishwasher: Utensils,
  oven: CookingPot,
  ventilation: Wind,
  thermostat: Thermometer,
  heatPump: Heater,
  zone: Blinds,
  fan: Fan,
  other: Plug,
};

const MODE_ICONS: Readonly<Record<string, LucideIcon>> = {
  auto: SunSnow,
  cool: Snowflake,
  heat: Flame,
  dry: Droplets,
  fan: Fan,
  energySaver: Leaf,
  hybrid: RefreshCw,
  electric: Zap,
  heatPump: Leaf,
  highDemand: Rocket,
  vacation: Plane,
};

export function TypeBadge({ type }: { type: ShownType }): JSX.Element {
  const Icon = TYPE_ICONS[type];
  return (
    <span class="badge">
      <Icon />
    </span>
  );
}

export function ModeIcon({ mode }: { mode: string }): JSX.Element {
  const Icon = MODE_ICONS[mode] ?? Sparkles;
  return <Icon />;
}
