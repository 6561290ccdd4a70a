import type { DriverDeclaration } from "@hvac/hub";
import { searchesBroker } from "../broker-use.js";

export const ADAPTER_KIND = "gea+mqtt";

export const adapterDeclaration: DriverDeclaration = {
  kinds: [
    {
      kind: ADAPTER_KIND,
      label: "GE appliance, Wi-Fi adapter on MQTT",
      address: { hint: "The adapter’s device id, as in its topics geappliances/ID/…" },
      fields: [{ option: "statusTopic", label: "Status topic", hint: "If it runs ESPHome: NODE-NAME/status" }],
    },
  ],
  pinOption: "serial",
  pathOptions: ["definitions"],
  textOptions: ["statusTopic"],
  discovers: searchesBroker,
};
