import type { Device } from "@hvac/hub";
import { z } from "zod";
import type { App } from "../app-type.js";
import { inBatches } from "../batches.js";
import type { Settings } from "../options.js";
import { sendPieces } from "./support.js";

type Sample = readonly [labels: Record<string, string>, value: number];

interface Family {
  /** The name of a counter ends in `_total`. */
  readonly name: string;
  readonly help: string;
  readonly labelNames?: readonly string[];
}

interface DeviceFamily extends Family {
  samples(device: Device): Sample[];
}

// The library is loaded at the first request, since most hubs are never scraped.
const promClient = (): Promise<typeof import("prom-client")> => import("prom-client");

const known = (value: number | null): Sample[] => (value === null ? [] : [[{}, value]]);

function linkCounter(count: "requests" | "failures" | "resends" | "discarded", help: string): DeviceFamily {
  return { name: `hvac_link_${count}_total`, help, samples: ({ health }) => known(health.link[count]) };
}

// An offline device has no readings: its last ones would draw a flat line that never happened.
const DEVICE_FAMILIES: readonly DeviceFamily[] = [
  {
    name: "hvac_device_info",
    help: "Always 1; the labels describe the device.",
    labelNames: ["name", "kind", "type", "model", "firmware"],
    samples: ({ name, kind, info: { type, model, firmware } }) => [
      [{ name, kind, type, model: model ?? "", firmware: firmware ?? "" }, 1],
    ],
  },
  {
    name: "hvac_device_available",
    help: "1 while the device answers.",
    samples: ({ available }) => known(Number(available)),
  },
  {
    name: "hvac_reading",
    help: "A number in the device's own unit, or a switch as 0 or 1.",
    labelNames: ["property", "unit"],
    samples: ({ available, properties, state }) =>
      (available ? properties : []).flatMap(({ name, type, unit = "" }): Sample[] => {
        const value = state[name];
        const isReading = type !== "enum" && (typeof value === "number" || typeof value === "boolean");
        return isReading ? [[{ property: name, unit }, Number(value)]] : [];
      }),
  },
  {
    name: "hvac_option",
    help: "1 for the present value of a property that has named values.",
    labelNames: ["property", "value"],
    samples: ({ available, properties, state }) =>
      (available ? properties : []).flatMap(({ name, type }): Sample[] => {
        const value = state[name] ?? null;
        return type === "enum" && value !== null ? [[{ property: name, value: String(value) }, 1]] : [];
      }),
  },
  linkCounter("requests", "Requests to the device; a resent one counts once."),
  linkCounter("failures", "Requests that got no answer."),
  linkCounter("resends", "Times that a request was sent again."),
  linkCounter("discarded", "Damaged or foreign messages that were dropped."),
  {
    name: "hvac_link_success_ratio",
    help: "The answered share of the last 100 requests.",
    samples: ({ health }) => known(health.link.successRate),
  },
  {
    name: "hvac_link_response_seconds",
    help: "Response time over the last 100 requests.",
    labelNames: ["stat"],
    samples: ({ health }) =>
      Object.entries(health.link.responseMs ?? {}).map(([stat, ms]) => [{ stat }, Math.round(ms * 10) / 10_000]),
  },
];

async function format({ name, help, labelNames = [] }: Family, samples: readonly Sample[]): Promise<string> {
  const { Counter, Gauge, Registry } = await promClient();
  const registry = new Registry();
  const options = { name, help, labelNames, registers: [registry] };
  const metric = name.endsWith("_total") ? new Counter(options) : new Gauge(options);
  for (const [labels, value] of samples) metric.inc(labels, value);
  return registry.metrics();
}

async function* exposition({ hub, store }: Settings): AsyncGenerator<string> {
  const gauge = (name: string, help: string, value: number): Promise<string> => format({ name, help }, known(value));
  yield await gauge("process_resident_memory_bytes", "Resident memory size in bytes.", process.memoryUsage.rss());
  if (store) yield await gauge("hvac_store_ok", "0 while the store has a problem.", Number(store.problem === null));
  const { devices } = hub;
  for (const family of DEVICE_FAMILIES) {
    const labelled = { ...family, labelNames: ["device", ...(family.labelNames ?? [])] };
    // A family's HELP and TYPE lines may stand only once.
    const header = await format(labelled, []);
    yield header;
    for await (const batch of inBatches(devices)) {
      const samples = batch.flatMap((device) =>
        family.samples(device).map(([labels, value]): Sample => [{ device: device.id, ...labels }, value]),
      );
      if (samples.length > 0) yield (await format(labelled, samples)).slice(header.length);
    }
  }
}

export function metricRoutes(app: App, settings: Settings): void {
  app.get(
    "/metrics",
    {
      schema: {
        operationId: "getMetrics",
        summary: "Readings and link health, for Prometheus",
        response: {
          200: { description: "Prometheus text format.", content: { "text/plain": { schema: z.string() } } },
        },
      },
    },
    async (_request, reply) => {
      sendPieces(reply, (await promClient()).prometheusContentType, exposition(settings));
      return reply;
    },
  );
}
