// A driver for a made-up thermostat. The thermostat gives its state as JSON at GET /state, and takes changes by PATCH.
import { asHvacError, NoReplyError, NotAppliedError, RefusedError, throwIfExpired, within } from "@hvac/core";
import { parseHostPort, parseOptions, UNKNOWN_INFO, valuesOf } from "@hvac/hub";
import { z } from "zod";

/** @import { Connection, ConnectionEnvironment, Driver, Property, Reading } from "@hvac/hub" */

const POLL_MS = 2000;
const TIMEOUT_MS = 3000;
const SETPOINT = { unit: "°C", min: 5, max: 28, step: 0.5 };

/** @type {Property[]} The roles make it a thermostat, on the dashboard and in Home Assistant. */
const properties = [
  { name: "power", label: "Power", type: "boolean", writable: true, role: "power" },
  { name: "mode", label: "Mode", type: "enum", writable: true, role: "mode", options: ["heat", "cool"] },
  { name: "temperature", label: "Setpoint", type: "number", writable: true, role: "setpoint", ...SETPOINT },
  {
    name: "currentTemperature",
    label: "Room",
    type: "number",
    writable: false,
    role: "currentTemperature",
    unit: "°C",
  },
];

const options = z.strictObject({
  password: z.string().optional().describe("The password on the thermostat's label. Default: none"),
  serial: z.string().optional().describe("Accept this thermostat only. Default: the first one that answers"),
});

const answer = z.object({
  serial: z.string(),
  state: z.object({ power: z.boolean(), mode: z.string(), temperature: z.number(), currentTemperature: z.number() }),
});

/** @type {(address: string, password: string, environment: ConnectionEnvironment) => Connection} */
function connect(address, password, { clock, pin, onChange, onFailure }) {
  const closed = new AbortController();
  const unknown = Object.fromEntries(properties.map(({ name }) => [name, null]));
  /** @type {Reading} */
  let reading = { available: false, info: UNKNOWN_INFO, properties, state: unknown };
  /** @type {import("@hvac/core").Timer | undefined} */
  let timer;

  /** @type {(method: string, body: object | undefined, signal?: AbortSignal) => Promise<unknown>} */
  const request = (method, body, signal = closed.signal) =>
    within(clock, TIMEOUT_MS, signal, async (signal) => {
      const init = { method, signal, headers: { authorization: password }, body: JSON.stringify(body) };
      const response = await fetch(`http://${address}/state`, init).catch(() => undefined);
      if (!response) throw new NoReplyError(`${address} does not answer. Check the thermostat's power and address.`);
      if (!response.ok) throw new RefusedError(`The thermostat refused: ${await response.text()}`);
      return response.json();
    });

  /** @type {(signal?: AbortSignal) => Promise<void>} */
  async function read(signal) {
    const { serial, state } = answer.parse(await request("GET", undefined, signal));
    const info = { ...UNKNOWN_INFO, hardwareId: `acme-${serial}`, manufacturer: "Acme", model: "T1", serial };
    // The hub compares `pin` with the one that it has kept, and takes the device offline if they differ.
    reading = { available: true, info, properties, state, pin: serial };
    onChange();
  }

  async function poll() {
    await read().catch((thrown) => {
      reading = { ...reading, available: false };
      onFailure(asHvacError(thrown, "DRIVER_FAILED"));
    });
    if (!closed.signal.aborted) timer = clock.after(POLL_MS, poll);
  }

  return {
    start: () => void poll(),
    read: () => reading,
    refresh: (_names, { signal }) => read(signal),
    async set(changes, { signal, sendByMs }) {
      throwIfExpired(clock, sendByMs);
      // With the serial number, another thermostat that has just taken this address refuses the change.
      await request("PATCH", { serial: pin(), state: valuesOf(changes) }, signal);
      await read(signal);
      const wrong = changes.filter(({ property, value }) => reading.state[property.name] !== value);
      const actual = Object.fromEntries(wrong.map(({ property: { name } }) => [name, reading.state[name]]));
      if (wrong.length > 0) throw new NotAppliedError(`The thermostat shows ${JSON.stringify(actual)}.`, actual);
      return [];
    },
    async close() {
      timer?.cancel();
      closed.abort();
    },
  };
}

/** @type {Driver} */
export default {
  kinds: [
    {
      kind: "acme",
      label: "Acme thermostat",
      address: { hint: "Its IP address, such as 192.168.1.60" },
      fields: [{ option: "password", label: "Password", hint: "It is on the thermostat's label" }],
    },
  ],
  options,
  pinOption: "serial",
  secretOptions: ["password"],
  target(url, typedOptions) {
    const { host, port = 80 } = parseHostPort(url.target);
    const { password = "", serial } = parseOptions(options, typedOptions);
    const address = `${host}:${port}`;
    return {
      url: `acme://${address}`,
      pin: serial,
      catalog: properties,
      connect: (environment) => connect(address, password, environment),
    };
  },
};
