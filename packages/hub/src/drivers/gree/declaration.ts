import type { LazyDriver } from "../../driver.js";

/** What the hub knows of GREE units before it loads the client. */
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
  guessUrl: (address) => (/^[\w.-]+(:\d+)?$/.test(address) ? `gree://${address}` : undefined),
  // Search the network if targets are named, or if the caller asked for neither serial ports nor Bluetooth.
  discovers: ({ targets, serialPorts, ble, proxy, broker }) =>
    targets !== undefined || !((serialPorts ?? proxy ?? ble) || broker),
  load: async () => (await import("./driver.js")).greeDriver,
};
