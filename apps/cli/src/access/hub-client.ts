import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import { HvacError, InputError, plainReason, quote } from "@hvac/core";
import { dataDir, readHubAddress, type HubAddress } from "@hvac/service/files";
import { createParser } from "eventsource-parser";

const DEFAULT_URL = "http://127.0.0.1:8370";
const ID_ADVICE = "Start `hvac serve`, check HVAC_URL, or give the device's URL instead.";
/** These are answered with 404, but are mistakes in what was typed. */
const UNKNOWN_NAMES = ["UNKNOWN_DEVICE", "UNKNOWN_SCENE", "UNKNOWN_ALERT"];

/** The running hub's HTTP API. Not `fetch`, which gives up on a scan that takes over five minutes. */
export class HubClient {
  readonly #address: HubAddress;
  readonly #advice: string;

  private constructor(address: HubAddress, advice: string) {
    this.#address = address;
    this.#advice = advice;
  }

  /** `HVAC_URL`, else the hub that uses this data folder, else the usual port. `advice` is for when none answers. */
  static async find(advice = ID_ADVICE): Promise<HubClient> {
    const { HVAC_URL: url, HVAC_TOKEN: token } = process.env;
    if (url && !(/^https?:\/\//.test(url) && URL.canParse(url)))
      throw new InputError(`HVAC_URL must be like ${DEFAULT_URL}`);
    const local = url ? undefined : await readHubAddress(dataDir());
    const address = { url: (url || (local?.url ?? DEFAULT_URL)).replace(/\/$/, ""), token: token || local?.token };
    return new HubClient(address, advice);
  }

  async request<Result>(method: string, path: string, body?: unknown, signal?: AbortSignal): Promise<Result> {
    const response = await this.#send(method, path, body, signal);
    return (response.statusCode === 204 ? void response.resume() : await this.#json(response)) as Result;
  }

  /** Reports server-sent events until `signal` fires, or rejects when the hub goes away. */
  async events(listener: (name: string, data: unknown) => void, signal: AbortSignal): Promise<void> {
    const parser = createParser({ onEvent: ({ event = "", data }) => listener(event, JSON.parse(data)) });
    try {
      const response = await this.#send("GET", "/api/events", undefined, signal);
      for await (const chunk of response.setEncoding("utf8")) parser.feed(chunk as string);
    } catch (thrown) {
      if (thrown instanceof HvacError && !signal.aborted) throw thrown;
    }
    if (!signal.aborted) throw new HvacError("HUB_UNREACHABLE", "The hub closed the connection.");
  }

  async #json(response: IncomingMessage): Promise<unknown> {
    try {
      return JSON.parse(await text(response));
    } catch {
      throw new HvacError("HUB_UNREACHABLE", `What answers at ${this.#address.url} is not an hvac hub.`);
    }
  }

  async #send(method: string, path: string, body: unknown, signal?: AbortSignal): Promise<IncomingMessage> {
    const { url, token } = this.#address;
    const { request } = url.startsWith("https:") ? await import("node:https") : await import("node:http");
    const headers = {
      "hvac-origin": "cli",
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body !== undefined && { "content-type": "application/json" }),
    };
    let response: IncomingMessage;
    try {
      const outgoing = request(url + path, { method, headers, signal, agent: false }).end(
        body === undefined ? "" : JSON.stringify(body),
      );
      [response] = (await once(
        outgoing.on("error", () => undefined),
        "response",
      )) as [IncomingMessage];
    } catch (thrown) {
      throw new HvacError("HUB_UNREACHABLE", `No hub answers at ${url}: ${plainReason(thrown)}. ${this.#advice}`);
    }
    const { statusCode: status = 0 } = response;
    if (status < 300) return response;
    const {
      applied,
      code = "FAILED",
      detail = `${quote(url)} answered with status ${status}`,
    } = (await this.#json(response)) as { code?: string; detail?: string; applied?: string[] };
    if (status === 400 || UNKNOWN_NAMES.includes(code)) throw new InputError(detail, { code });
    const error = new HvacError(code, status === 401 ? "The hub needs its token: set HVAC_TOKEN." : detail);
    throw Object.assign(error, { applied });
  }
}
