import type { Plan, PlanSections } from "@hvac/automation";
import type { Catalogs } from "@hvac/hub";

/** What the file and the driver say of a device, before it has answered. */
export interface ListedDevice extends Catalogs {
  /** In its usual spelling. */
  readonly url: string;
}

/** What the file asks of automation. */
export interface AutomationConfig {
  /** It follows from the file alone, so it is the same whichever devices are online. */
  readonly plan: Plan;
  /** As the file has them, with each `${NAME}` replaced. */
  readonly sections: PlanSections;
  readonly devices: ReadonlyMap<string, ListedDevice>;
}
