import type { DeviceKind, LazyDriver } from "../../driver.js";

const kindFor = (kind: "gea2" | "gea3"): DeviceKind => ({
  kind,
  schemes: [kind, `${kind}+tcp`],
  label: `GE appliance, ${kind.toUpperCase()}`,
  address: {
    hint: "A serial port such as /dev/ttyUSB0, or a serial server’s HOST:PORT",
    hostPortScheme: `${kind}+tcp`,
  },
});

export const ge: LazyDriver = {
  kinds: [kindFor("gea2"), kindFor("gea3")],
  pinOption: "serial",
  pathOptions: ["definitions"],
  textOptions: ["deviceId", "gea2_device_id"],
  hexOptions: ["extraErds"],
  guessUrl: (address) => (/^(\/dev\/[\w./:-]+|COM\d+)$/i.test(address) ? `gea2://${address}` : undefined),
  discovers: ({ serialPorts }) => serialPorts !== undefined,
  load: async () => (await import("./driver.js")).geDriver,
};
