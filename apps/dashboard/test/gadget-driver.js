import { UNKNOWN_INFO } from "@hvac/hub";

const flag = (name, label, more) => ({ name, label, type: "boolean", writable: false, ...more });
const list = (name, label, options, more) => ({ name, label, type: "enum", writable: true, options, ...more });

const GADGETS = {
  fan: {
    properties: [
      list("speed", "Speed", ["low", "medium", "high"], { role: "fanSpeed" }),
      flag("extra", "Boost", { role: "boost", writable: true }),
      { name: "damp", label: "Humidity", type: "number", writable: false, unit: "%", role: "humidity" },
    ],
    state: { speed: "low", extra: false, damp: 50 },
  },
  valve: { properties: [list("waterValve", "Water valve", ["open", "closed"])], state: { waterValve: "open" } },
  contact: { properties: [flag("open", "Open", { role: "door" })], state: { open: false } },
};

/** Devices that only report, for the forms that the simulated house has nothing to offer to. */
export default {
  kinds: [{ kind: "gadget", label: "Gadget", address: { hint: "fan, valve or contact" } }],
  options: { shape: {} },
  secretOptions: [],
  target: (url) => ({
    url: `gadget://${url.target}`,
    connect: () => ({
      start: () => undefined,
      read: () => ({ available: true, info: UNKNOWN_INFO, ...GADGETS[url.target] }),
      set: async () => [],
      close: async () => undefined,
    }),
  }),
};
