import type { LazyDriver } from "../../driver.js";

export const gree: LazyDriver = {
  kinds: [
    {
      kind: "gree",
      label: "GREE air conditioner (Wi-Fi)",
      address: { hint: "Its IP address or host name, such as 192.168.1.50" },
    },
  ],
  pinOption: "mac",
  secretOptions: ["key"],
  discovers: ({ targets, serialPorts, ble }) => targets !== undefined || !(serialPorts ?? ble),
  load: async () => (await import("./driver.js")).greeDriver,
};
