import type { LazyDriver } from "../../driver.js";

export const vmi: LazyDriver = {
  kinds: [
    {
      kind: "vmi",
      label: "VMI ventilation (Bluetooth)",
      address: { hint: "Its Bluetooth address or name, such as VisionAir" },
      fields: [
        {
          option: "proxy",
          label: "ESPHome proxy",
          hint: "For a unit out of the hub's range: the proxy's host name or address. It must not be one that Home Assistant uses.",
        },
        { option: "proxyKey", label: "Proxy key", hint: "The encryption key in the proxy's ESPHome configuration" },
      ],
    },
  ],
  pinOption: "serial",
  secretOptions: ["proxyKey"],
  guessUrl: (address) => (/^([\da-f]{2}:){5}[\da-f]{2}$/i.test(address) ? `vmi://${address}` : undefined),
  discovers: ({ ble, proxy }) => Boolean(ble) || proxy !== undefined,
  load: async () => (await import("./driver.js")).vmiDriver,
};
