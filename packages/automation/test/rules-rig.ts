import { UNKNOWN_INFO } from "@hvac/hub";
import { z } from "zod";
import { automatedHome, planOf } from "./control-rig.js";

export { HOUR, MINUTE } from "./control-rig.js";

const PROPERTIES = {
  currentTemperature: { type: "number", unit: "°C", role: "currentTemperature" },
  humidity: { type: "number", unit: "%", role: "humidity" },
  waterTemperature: { type: "number", unit: "°F" },
  watts: { type: "number", unit: "W" },
  open: { type: "boolean", role: "door" },
  leak: { type: "boolean", role: "problem" },
  jammed: { type: "boolean", role: "problem", label: "Jammed flap" },
};

/** A read-only device that says what a test tells it to, and when it last did. */
function probe(clock, first) {
  const properties = Object.keys(first).map((name) => ({ name, label: name, writable: false, ...PROPERTIES[name] }));
  let reading = { available: true, info: UNKNOWN_INFO, properties, state: {}, reportedAtMs: {} };
  let onChange = () => undefined;
  const update = (changes) => {
    reading = { ...reading, ...changes };
    onChange();
  };
  const report = (values) => {
    const times = Object.fromEntries(Object.keys(values).map((name) => [name, clock.wallMs()]));
    update({ state: { ...reading.state, ...values }, reportedAtMs: { ...reading.reportedAtMs, ...times } });
  };
  report(first);
  return {
    report,
    setOnline: (available) => update({ available }),
    connect(environment) {
      onChange = environment.onChange;
      return { start() {}, read: () => reading, set: async () => [], close: async () => undefined };
    },
  };
}

export function rule(name, when, test, rest = {}) {
  const [device, property] = when.split(".");
  return { name, enabled: true, device, property, test, ...rest };
}

const limit = (given) => (typeof given === "number" ? { value: given } : given);
export const above = (level, clear) => ({ kind: "above", threshold: limit(level), clear: limit(clear) });
export const below = (level, clear) => ({ kind: "below", threshold: limit(level), clear: limit(clear) });
export const rise = (by) => ({ kind: "rise", threshold: limit(by) });
export const equals = (value) => ({ kind: "equals", value });

/** `automatedHome` with rules and probes, given by their first values. `heard` has every alert, across restarts. */
export async function ruledHome({ rules = [], alerts, probes: firsts = {}, setUp, ...rest } = {}) {
  const probes = {};
  const driver = {
    kinds: [{ kind: "probe", label: "Probe", address: { hint: "NAME" } }],
    options: z.object({}),
    target: (url) => ({
      url: `probe://${url.target}`,
      connect: (environment) => probes[url.target].connect(environment),
    }),
  };
  const rig = await automatedHome(
    { ...planOf(rest), rules, alerts },
    {
      drivers: [driver],
      async setUp(home) {
        for (const [id, first] of Object.entries(firsts)) probes[id] = probe(home.clock, first);
        const specs = Object.keys(probes).map((id) => [id, { url: `probe://${id}` }]);
        return { ...Object.fromEntries(specs), ...(await setUp?.(home)) };
      },
    },
  );
  const heard = [];
  const seen = new Set();
  const hear = (alert) => {
    heard.push(alert);
    seen.add(alert.id);
  };
  const listen = () => {
    // These fired while the hub was starting.
    rig.automation.alerts.open.filter(({ id }) => !seen.has(id)).forEach(hear);
    rig.automation.alerts.on("alert", hear);
  };
  const { start } = rig;
  listen();
  return Object.assign(rig, {
    probes,
    heard,
    start: () => start().then(listen),
    open: () => rig.automation.alerts.open,
    story: () => heard.map(({ rule: name, state }) => `${name} ${state}`),
    async report(id, values, waitMs = 5000) {
      probes[id].report(values);
      await rig.clock.advance(waitMs);
    },
  });
}
