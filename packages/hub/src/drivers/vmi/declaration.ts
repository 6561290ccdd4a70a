import type { LazyDriver } from "../../driver.js";

export const vmi: LazyDriver = {
  kinds: [
    {
      kind: "vmi",
      label: "VMI ventilation (Bluetooth)",
      address: { hint: "Its Bluetooth address or name, such as VisionAir" },
    },
  ],
  pinOption: "serial",
  discovers: ({ ble }) => Boolean(ble),
  load: async () => (await import("./driver.js")).vmiDriver,
};
