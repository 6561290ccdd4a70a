import { once } from "node:events";
import type { ServerResponse } from "node:http";
import { describeFault, type Clock, type Logger, type Timer } from "@hvac/core";
import type { CommandReport, Device, DeviceChange } from "@hvac/hub";
import { z } from "zod";
import type { App } from "../app-type.js";
import { followAutomation } from "../automation/events.js";
import { deviceJson, deviceListJson } from "../batches.js";
import type { Credentials } from "../credentials.js";
import { hubInfo } from "../hub-info.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "../options.js";
import { Problem } from "../problems.js";
import { commandSchema, healthSchema, stateSchema } from "../schemas.js";
import { whileConnected } from "./support.js";

const PING_MS = 15_000;
/** The store and the configuration give no event when their problem changes, so they are read this often. */
const HUB_CHECK_MS = 1000;

/** Runs `action` at each interval until the returned function is called. */
function repeat(clock: Clock, intervalMs: number, action: () => void): () => void {
  const schedule = (): Timer =>
    clock.after(intervalMs, () => {
      timer = schedule();
      action();
    });
  let timer = schedule();
  return () => timer.cancel();
}

/** One client's stream. */
class Reader {
  readonly #response: ServerResponse;
  readonly #logger: Logger;
  /** What happened while the opening list was being sent. */
  #held: Buffer[] | undefined = [];
  #heldBytes = 0;

  constructor(response: ServerResponse, logger: Logger) {
    this.#response = response;
    this.#logger = logger;
  }

  async open(devices: readonly Device[]): Promise<void> {
    const response = this.#response;
    const call = whileConnected({ raw: response });
    // The second header stops nginx from holding events back.
    response.writeHead(200, { "content-type": "text/event-stream; charset=utf-8", "x-accel-buffering": "no" });
    response.write("event: devices\ndata: ");
    try {
      for await (const piece of deviceListJson(devices)) {
        if (!response.write(piece)) await once(response, "drain", call);
      }
      response.write("\n\n");
      for (const event of this.#held ?? []) response.write(event);
    } catch (thrown) {
      if (!response.destroyed) this.#logger.error(`An event stream failed: ${describeFault(thrown)}`);
      response.destroy();
    }
    this.#held = undefined;
    this.#heldBytes = 0;
  }

  /** Nothing may be sent after this. */
  end(): void {
    if (this.#held) this.#response.destroy();
    else this.#response.end();
  }

  send(event: Buffer): void {
    const response = this.#response;
    if (response.destroyed) return;
    if (this.#heldBytes + response.writableLength > LIMITS.eventBacklogBytes) {
      this.#logger.warn(`Dropped the event stream of ${response.socket?.remoteAddress ?? "a client"}: it fell behind`);
      response.destroy();
    } else if (this.#held) {
      this.#held.push(event);
      this.#heldBytes += event.length;
    } else {
      response.write(event);
    }
  }
}

/** Passes the hub's events on until the returned function is called. */
function follow(settings: Settings, readers: ReadonlySet<Reader>): () => void {
  const { hub, clock } = settings;
  const broadcast = (name: string, json: string): void => {
    // One buffer for all, so that many slow readers cost little more than one.
    const event = Buffer.from(`event: ${name}\ndata: ${json}\n\n`);
    for (const reader of readers) reader.send(event);
  };
  const onChange = (device: Device, { state, health, description }: DeviceChange): void => {
    const { id, available } = device;
    if (description) broadcast("device", deviceJson(device));
    if (Object.keys(state).length > 0) broadcast("state", JSON.stringify({ id, state: stateSchema.parse(state) }));
    if (health) broadcast("health", JSON.stringify({ id, available, health: healthSchema.parse(device.health) }));
  };
  // The device's id goes under `device`, because clients merge any event with a top-level `id` into that device.
  const commandJson = ({ id }: Device, report: CommandReport): string =>
    JSON.stringify({ device: id, command: commandSchema.parse(report) });
  let lastHubJson = JSON.stringify(hubInfo(settings));
  const checkHub = (): void => {
    const json = JSON.stringify(hubInfo(settings));
    if (json !== lastHubJson) broadcast("hub", json);
    lastHubJson = json;
  };
  const stops = [
    hub.on("added", (device) => broadcast("device", deviceJson(device))),
    hub.on("removed", ({ id }) => broadcast("removed", JSON.stringify({ id }))),
    hub.on("change", onChange),
    hub.on("command", (device, report) => broadcast("command", commandJson(device, report))),
    hub.on("takenBack", (device, report) => broadcast("takenBack", commandJson(device, report))),
    followAutomation(settings, broadcast),
    repeat(clock, PING_MS, () => broadcast("ping", "{}")),
    repeat(clock, HUB_CHECK_MS, checkHub),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

export function eventRoutes(app: App, settings: Settings, credentials: Credentials | undefined): void {
  const readers = new Set<Reader>();
  let stopFollowing: (() => void) | undefined;
  const leave = (reader: Reader): void => {
    if (readers.delete(reader) && readers.size === 0) stopFollowing?.();
  };
  // Stop following the hub at once on closing. The sockets' own close events come a moment later.
  app.addHook("onClose", () => readers.forEach(leave));

  app.get(
    "/api/events",
    {
      exposeHeadRoute: false,
      schema: {
        operationId: "followEvents",
        summary: "Follow every change, as server-sent events",
        response: {
          200: {
            description:
              "First `devices` (every Device), then `device` (a Device), `state` ({ id, state }), " +
              "`health` ({ id, available, health }), `command` and `takenBack` ({ device, command }), " +
              "`removed` ({ id }), `hub` (what /api/hub gives, when that changes), " +
              "`automation` ({ device, status }), `house` ({ house }), `alerts` ({ alerts }), " +
              "`activity` ({ activity }) and `ping`.",
            content: { "text/event-stream": { schema: z.string() } },
          },
        },
      },
    },
    (request, reply) => {
      if (readers.size >= LIMITS.eventStreams) {
        const detail = `The hub serves at most ${LIMITS.eventStreams} event streams at a time. Close one.`;
        throw new Problem(503, "TOO_MANY_STREAMS", detail, { "retry-after": "15" });
      }
      void reply.hijack();
      if (reply.raw.destroyed) return;
      const reader = new Reader(reply.raw, settings.logger);
      if (readers.size === 0) stopFollowing = follow(settings, readers);
      readers.add(reader);
      reply.raw.once("close", () => leave(reader));
      const session = credentials?.sessionOf(request);
      if (credentials && session) {
        const stopWatching = credentials.sessions.watch(session, () => {
          leave(reader);
          reader.end();
        });
        reply.raw.once("close", stopWatching);
      }
      void reader.open(settings.hub.devices);
    },
  );
}
