// TCP inside the process. The MQTT client, the proxy's client and the simulators all call `node:net` themselves, and
// simulated time can neither wait for the kernel nor make it hold bytes back.
import { EventEmitter } from "node:events";
import { syncBuiltinESMExports } from "node:module";
import net from "node:net";
import { Duplex } from "node:stream";

/** @typedef {Buffer | "open" | "end" | "reset" | "refused"} Segment */
/** @typedef {(deliver: () => void) => void} Gate */

/** @param {string} code */
const socketError = (code) => Object.assign(new Error(code), { code });

/** One end of a connection. */
export class MemorySocket extends Duplex {
  connecting = false;
  #send;
  /** @type {Segment} */
  #farewell = "end";

  /** @param {(segment: Segment) => void} send */
  constructor(send) {
    super({ allowHalfOpen: false });
    this.#send = send;
  }

  /** @param {Segment} segment */
  receive(segment) {
    if (this.destroyed) return;
    if (segment === "reset") this.destroy(socketError("ECONNRESET"));
    else if (segment === "refused") this.destroy(socketError("ECONNREFUSED"));
    else if (segment === "end") this.push(null);
    else if (segment !== "open") this.push(segment);
    else {
      this.connecting = false;
      this.emit("connect");
    }
  }

  setNoDelay() {
    return this;
  }

  resetAndDestroy() {
    this.#farewell = "reset";
    return this.destroy();
  }

  _read() {}

  /** @type {NonNullable<Duplex["_writev"]>} */
  _writev(chunks, done) {
    this.#send(Buffer.concat(chunks.map(({ chunk }) => chunk)));
    done();
  }

  /** @type {Duplex["_final"]} */
  _final(done) {
    this.#send("end");
    done();
  }

  /** @type {Duplex["_destroy"]} */
  _destroy(error, done) {
    this.#send(this.#farewell);
    done(error);
  }
}

/** One connection. */
class Line {
  client = new MemorySocket((segment) => this.#send(this.server, segment));
  /** @type {MemorySocket} */
  server = new MemorySocket((segment) => this.#send(this.client, segment));
  /**
   * While the host is silent, what each end has sent and the other has not got.
   * @type {[MemorySocket, Segment][] | undefined}
   */
  held;
  /** The host has restarted and knows nothing of this connection. The client learns that when it next sends. */
  isForgotten = false;
  #host;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
  }

  /**
   * @param {MemorySocket} to
   * @param {Segment} segment
   */
  deliver(to, segment) {
    const receive = () => to.receive(segment);
    setImmediate(to === this.client ? () => this.#host.gate(receive) : receive);
  }

  /**
   * @param {MemorySocket} to
   * @param {Segment} segment
   */
  #send(to, segment) {
    if (to === this.server && typeof segment !== "string") this.#host.onSend?.(segment);
    if (this.isForgotten) {
      if (to === this.server) this.deliver(this.client, "reset");
    } else if (!this.held) this.deliver(to, segment);
    // After an ordinary close a kernel goes on trying to deliver. A reset makes it drop what it holds.
    else if (segment === "reset") this.held = [[to, segment]];
    else this.held.push([to, segment]);
  }
}

/** Whatever has one port, and the network on the way to it. */
export class Host {
  /** How many connections it has accepted. */
  connections = 0;
  /**
   * All that its clients receive goes through this.
   * @type {Gate}
   */
  gate = (deliver) => deliver();
  /** @type {EventEmitter | undefined} */
  listener;
  /**
   * Hears what a client sends, before it goes out.
   * @type {((data: Buffer) => void) | undefined}
   */
  onSend;
  /** @type {Set<Line>} */
  #lines = new Set();
  #isSilent = false;

  connect() {
    const line = new Line(this);
    const { client, server } = line;
    client.connecting = true;
    if (this.#isSilent) return client;
    if (!this.listener) {
      line.deliver(client, "refused");
      return client;
    }
    this.connections++;
    this.#lines.add(line);
    server.on("close", () => this.#lines.delete(line));
    this.listener.emit("connection", server);
    line.deliver(client, "open");
    return client;
  }

  /** It leaves the network. Connections stay open and keep what is written to them, and new ones get no answer. */
  silence() {
    this.#isSilent = true;
    for (const line of this.#lines) line.held ??= [];
  }

  /**
   * Ends the silence, and delivers what was held. If the host has restarted, its old connections are dead instead.
   * @param {boolean} hasRestarted
   */
  mend(hasRestarted) {
    this.#isSilent = false;
    for (const line of this.#lines) {
      const { held = [], server } = line;
      line.held = undefined;
      line.isForgotten = hasRestarted;
      if (hasRestarted) server.destroy();
      else for (const [to, segment] of held) line.deliver(to, segment);
    }
  }

  /** Both ends of each connection lose it at once. */
  reset() {
    for (const line of this.#lines) {
      line.held = undefined;
      line.server.resetAndDestroy();
    }
  }
}

/** Takes the place of `node:net`'s clients and servers until `close()`. */
export class MemoryTcp {
  /** @type {Map<number, Host>} */
  #hosts = new Map();
  #real = { connect: net.connect, createConnection: net.createConnection, createServer: net.createServer };

  constructor() {
    /** @param {{ port: number }} options */
    const connect = ({ port }) => this.host(port).connect();
    /** @type {(options: unknown, onConnection?: () => void) => EventEmitter} */
    const createServer = (_, onConnection) => this.#newServer().on("connection", onConnection ?? (() => undefined));
    Object.assign(net, { connect, createConnection: connect, createServer });
    syncBuiltinESMExports();
  }

  /** @param {number} port */
  host(port) {
    const host = this.#hosts.get(port) ?? new Host();
    this.#hosts.set(port, host);
    return host;
  }

  close() {
    Object.assign(net, this.#real);
    syncBuiltinESMExports();
  }

  #newServer() {
    const server = new EventEmitter();
    let port = 0;
    return Object.assign(server, {
      address: () => ({ port }),
      /** @param {number} wanted */
      listen: (wanted) => {
        port = wanted || 10_000 + this.#hosts.size;
        this.host(port).listener = server;
        setImmediate(() => server.emit("listening"));
        return server;
      },
      /** @param {() => void} done */
      close: (done) => {
        this.host(port).listener = undefined;
        setImmediate(done);
      },
    });
  }
}
