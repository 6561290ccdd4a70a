import { fork, type ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import {
  deferred,
  Emitter,
  HvacError,
  plainMessage,
  withTimeout,
  type Clock,
  type Deferred,
  type Logger,
} from "@hvac/core";
import { adapterError, type Adapter } from "./adapter.js";
import type { LinkReport, Report, Request, Sighting } from "./messages.js";

export interface Environment {
  readonly adapter: Adapter;
  readonly clock: Clock;
  readonly logger: Logger;
}

interface StackEvents {
  sighting: [sighting: Sighting];
  link: [report: LinkReport];
  end: [error: HvacError];
}

// The child always runs the built file in dist, even when this module is loaded from src.
const HOST = new URL("../../dist/ble/host.js", import.meta.url);
const START_TIMEOUT_MS = 8000;
const EXIT_TIMEOUT_MS = 3000;
const CALL_TIMEOUT_MS = 5000;

/** One run of noble, in a child process. Any fault of the adapter ends it for good; to recover, start a new `Stack`. */
export class Stack extends Emitter<StackEvents> {
  /** Known once it is ready. */
  throughBluez = false;
  readonly #environment: Environment;
  readonly #child: ChildProcess;
  readonly #ready = deferred();
  readonly #exited = deferred();
  readonly #calls = new Map<number, Deferred<void>>();
  #lastCall = 0;
  #users = 0;
  #error: HvacError | undefined;

  constructor(environment: Environment) {
    const { adapter, clock, logger } = environment;
    super(logger);
    this.#environment = environment;
    const timer = clock.after(START_TIMEOUT_MS, () => this.end(adapterError(adapter, "silent")));
    this.#ready.promise.finally(() => timer.cancel()).catch(() => undefined);

    const gone = (why: string): void => {
      this.end(
        new HvacError("NO_ADAPTER", `The Bluetooth stack stopped (${why}). The debug log shows what it printed last`),
      );
      this.#exited.resolve();
    };
    this.#child = fork(HOST, [JSON.stringify(adapter)], { execArgv: [], serialization: "advanced", silent: true })
      .on("message", (report: Report) => this.#receive(report))
      .on("error", (error) => gone(plainMessage(error)))
      .on("exit", (status, signal) => gone(signal ?? `status ${String(status)}`));
    for (const output of [this.#child.stdout, this.#child.stderr]) {
      output?.on("data", (text: Buffer) => logger.debug(`noble: ${text.toString().trim()}`));
      (output as Socket | null)?.unref();
    }
  }

  /** Resolves once the adapter is on. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** Resolves once the process is gone and the adapter is free. */
  get exited(): Promise<void> {
    return this.#exited.promise;
  }

  /** Why it ended, if it has. */
  get error(): HvacError | undefined {
    return this.#error;
  }

  get idle(): boolean {
    return this.#users === 0;
  }

  /** Keeps the application's process alive until the function it returns is called. An idle stack does not. */
  hold(): () => void {
    this.#users++;
    this.#keepAlive();
    return () => {
      this.#users--;
      this.#keepAlive();
    };
  }

  /** Rejects with the code `BLE_TIMEOUT` if there is no result in time. */
  async call(request: Request, timeoutMs = CALL_TIMEOUT_MS): Promise<void> {
    if (this.#error) throw this.#error;
    const call = ++this.#lastCall;
    const result = deferred();
    this.#calls.set(call, result);
    // A failure to send is ignored here: it means that the child has gone, and its "exit" event reports that.
    this.#child.send({ call, request }, () => undefined);
    const late = (): Error => new HvacError("BLE_TIMEOUT", `A Bluetooth ${request.op} took over ${timeoutMs / 1000} s`);
    await withTimeout(this.#environment.clock, result.promise, timeoutMs, late).finally(() => this.#calls.delete(call));
  }

  /**
   * As `call`, for requests that need no answer from a device. If one fails, the stack itself is stuck, so it is ended.
   */
  async command(request: Request): Promise<void> {
    await this.call(request).catch(() => this.end(adapterError(this.#environment.adapter, "silent")));
  }

  end(error: HvacError): void {
    if (this.#error) return;
    this.#error = error;
    this.#keepAlive();
    this.#ready.reject(error);
    for (const call of this.#calls.values()) call.reject(error);
    if (this.#child.connected) this.#child.disconnect();
    const timer = this.#environment.clock.after(EXIT_TIMEOUT_MS, () => this.#child.kill("SIGKILL"));
    void this.exited.then(() => timer.cancel());
    this.emit("end", error);
  }

  #keepAlive(): void {
    const method = this.idle && !this.#error ? "unref" : "ref";
    this.#child[method]();
    this.#child.channel?.[method]();
  }

  #receive(report: Report): void {
    if (this.#error) return;
    switch (report.kind) {
      case "ready":
        this.throughBluez = report.throughBluez;
        if (report.warning) this.#environment.logger.warn(report.warning);
        return this.#ready.resolve();
      case "failed":
        return this.end(new HvacError(report.failure.code, report.failure.message));
      case "done": {
        const call = this.#calls.get(report.call);
        if (report.failure) call?.reject(new HvacError(report.failure.code, report.failure.message));
        else call?.resolve();
        return;
      }
      case "sighting":
        return this.emit("sighting", report.sighting);
      default:
        return this.emit("link", report);
    }
  }
}
