import { fork, type ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";
import { deferred, describeFault, HvacError, InputError, plainMessage } from "@hvac/core";
import type { Clock, Deferred, Logger, Timer } from "@hvac/core";
import type { FromChild, NodeStatus, Question, SetRequest, ToChild } from "../messages.js";
import { scrub } from "./scrub.js";

/** Found this way from the sources, from `dist` and from the bundle. */
const CHILD = new URL("../../dist/matter/child.js", import.meta.url);
const CHECK_EVERY_MS = 10_000;
/** These count checks rather than time, so that a hub that was itself frozen does not blame the child. */
const MAX_MISSED_CHECKS = { starting: 30, online: 4 };
const ANSWER_WITHIN_MS = 10_000;
const STOP_WITHIN_MS = 5000;

export interface RunHost {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly childPath: string | undefined;
  onLoaded(run: Run): void;
  onOnline(): void;
  onSet(run: Run, request: SetRequest): void;
}

/** One life of the child process. Nothing that the child does, or fails to do, throws or blocks here. */
export class Run {
  isOnline = false;
  readonly #host: RunHost;
  readonly #child: ChildProcess;
  readonly #ended = deferred<string>();
  readonly #questions = new Map<number, Deferred<NodeStatus>>();
  #lastId = 0;
  #missedChecks = 0;
  #timer: Timer | undefined;
  #problem: string | undefined;
  #isStopping = false;

  constructor(host: RunHost) {
    this.#host = host;
    this.#child = fork(host.childPath ?? CHILD, [], { execArgv: [], silent: true })
      .on("message", (message: FromChild) => {
        try {
          this.#receive(message);
        } catch (thrown) {
          host.logger.error(`A message from the Matter bridge was not handled: ${scrub(describeFault(thrown))}`);
        }
      })
      .on("error", (error) => {
        if (this.#child.pid === undefined) this.#end(plainMessage(error));
      })
      .on("exit", (status, signal) => this.#end(signal ?? `status ${String(status)}`));
    for (const input of [this.#child.stdout, this.#child.stderr]) {
      if (input) createInterface({ input }).on("line", (line) => host.logger.debug(`Matter: ${scrub(line)}`));
    }
    this.#checkLater();
  }

  /** Resolves with the reason once the process is gone. */
  get ended(): Promise<string> {
    return this.#ended.promise;
  }

  send(message: ToChild): void {
    // A failure to send means that the child is going, which its exit reports.
    if (this.#child.connected) this.#child.send(message, () => undefined);
  }

  async ask(question: Question): Promise<NodeStatus> {
    const id = ++this.#lastId;
    const answer = deferred<NodeStatus>();
    const timer = this.#host.clock.after(ANSWER_WITHIN_MS, () =>
      answer.reject(new HvacError("NO_REPLY", "The Matter bridge does not answer. It is restarted if that lasts.")),
    );
    this.#questions.set(id, answer);
    this.send({ type: "ask", id, question });
    try {
      return await answer.promise;
    } finally {
      timer.cancel();
      this.#questions.delete(id);
    }
  }

  /** The child takes a closed channel as the order to stop, just as when the hub dies. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    this.isOnline = false;
    if (this.#child.connected) this.#child.disconnect();
    const timer = this.#host.clock.after(STOP_WITHIN_MS, () => this.#child.kill("SIGKILL"));
    await this.ended;
    timer.cancel();
  }

  #checkLater(): void {
    this.#timer = this.#host.clock.after(CHECK_EVERY_MS, () => {
      if (++this.#missedChecks > MAX_MISSED_CHECKS[this.isOnline ? "online" : "starting"]) {
        this.#problem ??= "The Matter bridge stopped answering.";
        this.#child.kill("SIGKILL");
        return;
      }
      if (this.isOnline) this.send({ type: "ask", id: ++this.#lastId, question: { type: "status" } });
      this.#checkLater();
    });
  }

  #receive(message: FromChild): void {
    if (this.#isStopping) return;
    switch (message.type) {
      case "loaded":
        return this.#host.onLoaded(this);
      case "online":
        this.isOnline = true;
        this.#missedChecks = 0;
        return this.#host.onOnline();
      case "failed":
        this.#problem ??= scrub(message.problem);
        return;
      case "log":
        return this.#host.logger[message.level](`Matter: ${scrub(message.text)}`);
      case "answer":
        this.#missedChecks = 0;
        return this.#questions.get(message.id)?.resolve(message.status);
      case "refusal": {
        const text = scrub(message.message);
        const error = message.code === "INVALID_INPUT" ? new InputError(text) : new HvacError(message.code, text);
        return this.#questions.get(message.id)?.reject(error);
      }
      case "set":
        return this.#host.onSet(this, message);
    }
  }

  #end(how: string): void {
    this.#isStopping = true;
    this.isOnline = false;
    this.#timer?.cancel();
    const problem = this.#problem ?? `The Matter bridge stopped (${how}).`;
    for (const answer of this.#questions.values()) answer.reject(new HvacError("OFFLINE", problem));
    this.#ended.resolve(problem);
  }
}
