// Loaded only for a device or a search that names a proxy.
import { asHvacError, quote, throwIfAborted, type CallOptions, type Finding } from "@hvac/core";
import { EsphomeCentral } from "@hvac/esphome";
import type { Environment } from "../../driver.js";
import { parseHostPort } from "../../url.js";
import { SharedCentrals, type BorrowedCentral } from "./centrals.js";

const DEFAULT_PORT = 6053;
const ONE_SUBSCRIBER = "A proxy serves one program at a time, so it must not be one that Home Assistant uses";

const proxies = new SharedCentrals<EsphomeCentral>();

/** An ESPHome Bluetooth proxy that a user has named. */
export class NamedProxy {
  readonly #host: string;
  readonly #port: number;
  readonly #key: string | undefined;

  /** Throws an `InputError` for a bad address. */
  constructor(address: string, key: string | undefined) {
    const { host, port = DEFAULT_PORT } = parseHostPort(address);
    this.#host = host;
    this.#port = port;
    this.#key = key;
  }

  get address(): string {
    return `${this.#host}:${this.#port}`;
  }

  /** Devices share a connection only if they give the same key, so that one wrong key takes no other device offline. */
  readonly lend = ({ clock, logger }: Environment): BorrowedCentral<EsphomeCentral> => {
    const options = { host: this.#host, port: this.#port, key: this.#key, clock, logger };
    const borrowed = proxies.borrow(`${this.address} ${this.#key ?? ""}`, () => new EsphomeCentral(options));
    return { ...borrowed, discarded: () => borrowed.central.discarded };
  };

  /** The first step of a diagnosis. */
  async check(central: EsphomeCentral, { signal }: CallOptions): Promise<Finding> {
    try {
      const { name, version, scansPassively } = await central.info({ signal });
      const encryption = this.#key === undefined ? "not encrypted" : "encrypted";
      const passive = scansPassively ? " It scans passively, so it may not learn a unit's name." : "";
      const reached = `Reached ${quote(name)} at ${this.address} (ESPHome ${quote(version)}, ${encryption}).`;
      return { step: "proxy", ok: true, detail: `${reached}${passive} ${ONE_SUBSCRIBER}` };
    } catch (thrown) {
      throwIfAborted(signal);
      const { code, message } = asHvacError(thrown);
      const causes = code === "PERMISSION_DENIED" ? ["The option proxyKey must hold the key that the proxy has"] : [];
      return { step: "proxy", ok: false, code, detail: message, causes };
    }
  }
}
