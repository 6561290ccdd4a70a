import { describeFault, Emitter, silentLogger, type Logger } from "@hvac/core";

export interface BrokerMessage {
  readonly topic: string;
  readonly payload: string;
  /** The broker had kept it from before the subscription, so its age is unknown. */
  readonly retained: boolean;
}

export interface BrokerEvents {
  /** A connection was made, and every subscription has been asked for again. */
  up: [];
  down: [];
}

/** One live connection to the broker, as a bridge lends it. */
export interface BrokerConnection {
  /** The name under which the bridge publishes this hub. */
  readonly hubName?: string;
  subscribe(filter: string): void;
  /** Undoes one `subscribe`. The filter stays until each has been undone. */
  unsubscribe(filter: string): void;
  publish(topic: string, payload: string, options: { retain: boolean }): void;
  /** Returns a function that removes the listener. */
  onMessage(listener: (message: BrokerMessage) => void): () => void;
}

interface Subscription {
  readonly listener: (message: BrokerMessage) => void;
}

export const hasWildcard = (filter: string): boolean => /[+#]/.test(filter);

function matches(filter: string, topic: string): boolean {
  if (topic.startsWith("$") && /^[+#]/.test(filter)) return false;
  const [wanted, levels] = [filter.split("/"), topic.split("/")];
  const isOpenEnded = wanted.at(-1) === "#";
  if (isOpenEnded) wanted.pop();
  const isLongEnough = isOpenEnded ? levels.length >= wanted.length : levels.length === wanted.length;
  return isLongEnough && wanted.every((level, index) => level === "+" || level === levels[index]);
}

/** The hub's one broker connection, as drivers use it. Subscriptions outlive each connection, and each bridge. */
export class SharedBroker extends Emitter<BrokerEvents> {
  readonly #logger: Logger;
  /** By filter. Those without a wildcard are kept apart, so that a message finds them without a search. */
  readonly #exact = new Map<string, Set<Subscription>>();
  readonly #wild = new Map<string, Set<Subscription>>();
  #connection: BrokerConnection | undefined;

  constructor({ logger = silentLogger }: { logger?: Logger } = {}) {
    super(logger);
    this.#logger = logger;
  }

  get connected(): boolean {
    return this.#connection !== undefined;
  }

  /** This hub's name on the broker, while it is connected. */
  get hubName(): string | undefined {
    return this.#connection?.hubName;
  }

  /**
   * Returns a function that ends the subscription. `filter` must be a valid one, and may hold `+` and `#`. Retained
   * messages come again at each connection, and whenever someone else subscribes to them.
   */
  subscribe(filter: string, listener: (message: BrokerMessage) => void): () => void {
    const byFilter = hasWildcard(filter) ? this.#wild : this.#exact;
    const subscription = { listener };
    const group = byFilter.get(filter) ?? new Set();
    byFilter.set(filter, group.add(subscription));
    this.#connection?.subscribe(filter);
    return () => {
      if (!group.delete(subscription)) return;
      if (group.size === 0) byFilter.delete(filter);
      this.#connection?.unsubscribe(filter);
    };
  }

  /** Returns false if there is no connection. The message is then dropped, never sent later. */
  publish(topic: string, payload: string, { retain = false }: { retain?: boolean } = {}): boolean {
    this.#connection?.publish(topic, payload, { retain });
    return this.connected;
  }

  /** A bridge calls this each time that it connects, and the returned function when that connection ends. */
  attach(connection: BrokerConnection): () => void {
    this.#connection = connection;
    const stopListening = connection.onMessage((message) => {
      if (this.#connection === connection) this.#deliver(message);
    });
    for (const [filter, group] of [...this.#exact, ...this.#wild]) group.forEach(() => connection.subscribe(filter));
    this.emit("up");
    return () => {
      stopListening();
      if (this.#connection !== connection) return;
      this.#connection = undefined;
      this.emit("down");
    };
  }

  #deliver(message: BrokerMessage): void {
    const subscriptions = [...(this.#exact.get(message.topic) ?? [])];
    for (const [filter, group] of this.#wild) if (matches(filter, message.topic)) subscriptions.push(...group);
    for (const { listener } of subscriptions) {
      try {
        listener(message);
      } catch (thrown) {
        this.#logger.error(`A driver failed on an MQTT message: ${describeFault(thrown)}`);
      }
    }
  }
}
