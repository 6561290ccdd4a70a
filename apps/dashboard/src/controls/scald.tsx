import type { DeviceSnapshot, Property } from "@hvac/hub";
import { TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatNumber, isTemperature } from "../format.js";
import { temperatureUnit } from "../preferences.js";
import { Sheet } from "../ui/sheet.js";

// The hub warns by the same rule, but only after the change. The page cannot load `@hvac/hub`, which needs Node.
const SAFE_WATER = { "°C": 49, "°F": 120.2 };

/** Whether this is the temperature of water that reaches a tap. */
export function setsTapWater({ info }: DeviceSnapshot, property: Property): boolean {
  const { name, role, circuit } = property;
  if (!isTemperature(property)) return false;
  if (circuit) return circuit.name === "tank" && circuit.part === "heatSetpoint";
  return info.type === "waterHeater" && (role === "setpoint" || name === "vacationTemperature");
}

export const canScald = (degrees: number, unit: string | undefined): boolean =>
  Number(degrees.toFixed(1)) > SAFE_WATER[unit === "°F" ? unit : "°C"];

const advice = (): string =>
  `Water above ${Math.floor(SAFE_WATER[temperatureUnit.value])} ${temperatureUnit.value} can scald, and children and ` +
  "older people are most at risk. Go higher only if a mixing valve cools the water before it reaches the taps.";

interface NoticeProps {
  device: DeviceSnapshot | undefined;
  property: Property | undefined;
  value: unknown;
  /** That of `value`. Default: the property's own. */
  unit?: string | undefined;
}

/** The warning for a form, shown while its value could scald. */
export function ScaldNotice({ device, property, value, unit = property?.unit }: NoticeProps): JSX.Element | null {
  const isTapWater = device && property && setsTapWater(device, property);
  return isTapWater && typeof value === "number" && canScald(value, unit) ? (
    <p class="notice warn" role="alert">
      <TriangleAlert />
      <span>{advice()}</span>
    </p>
  ) : null;
}

interface ScaldQuestion {
  /** Asks whether to heat water to `degrees`, in the viewer's unit, and calls `goOn` if the answer is yes. */
  readonly ask: (degrees: number, goOn: () => void) => void;
  /** For the caller to draw. */
  readonly question: JSX.Element | undefined;
}

/** The question before hot water goes above the safe limit. `verb` begins the button that agrees, as in "Set to". */
export function useScaldQuestion(verb: string): ScaldQuestion {
  const [asked, setAsked] = useState<{ degrees: number; goOn: () => void }>();
  const close = (): void => setAsked(undefined);
  const agree = (): void => {
    close();
    asked?.goOn();
  };
  const question = asked && (
    <Sheet title="Hot water can scald" onClose={close}>
      <p>{advice()}</p>
      {/* Cancel is on the right, where a thumb that goes on tapping plus would land. */}
      <div class="pair">
        <button type="button" class="button danger" onClick={agree}>
          {verb} {formatNumber(asked.degrees)} {temperatureUnit.value}
        </button>
        <button type="button" class="button" onClick={close}>
          Cancel
        </button>
      </div>
    </Sheet>
  );
  return { ask: (degrees, goOn) => setAsked({ degrees, goOn }), question };
}
