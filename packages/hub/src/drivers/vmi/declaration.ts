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
  guessUrl: (address) => (/^([\da-f]{2}:){5}[\da-f]{2}$/i.test(address) ? `vmi://${address}` : undefined),
  discovers: ({ ble }) => Boolean(ble),
  load: async () => (await import("./driver.js")).vmiDriver,
};
