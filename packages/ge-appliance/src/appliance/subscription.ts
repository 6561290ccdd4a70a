import { deadline, NoReplyError, RefusedError, sleep, throwIfAborted } from "@hvac/core";
import type { Board } from "./board.js";
import type { SubscribingClient } from "./erd-client.js";
import type { Poller } from "./poller.js";

const RETRY_MS = 1000;
/** Nothing marks the end of the first, full publication, so it is over once no new ERD has come for this long. */
const QUIET_MS = 1000;

/** Subscribes, renews, and subscribes anew when the host restarts or a renewal fails. */
async function keepSubscribed(client: SubscribingClient, board: Board, signal: AbortSignal): Promise<never> {
  const { clock, logger, retainMs, lostMs } = board.settings;
  for (;;) {
    const subscription = deadline(clock, undefined, signal);
    const stop = client.on("hostStarted", (address) => {
      if (address === board.address) subscription.end();
    });
    try {
      await client.subscribe(board.address, subscription);
      logger.info("Subscribed to the appliance's ERDs");
      for (;;) {
        board.markAlive();
        await sleep(clock, Math.min(retainMs, lostMs / 2), subscription.signal);
        await client.retain(board.address, subscription);
      }
    } catch (error) {
      throwIfAborted(signal);
      if (subscription.signal.aborted) logger.info("The appliance restarted, subscribing again");
      else if (error instanceof NoReplyError || error instanceof RefusedError) {
        logger.debug(`The subscription failed: ${error.message}`);
        await sleep(clock, RETRY_MS, signal);
      } else throw error;
    } finally {
      stop();
      subscription.end();
    }
  }
}

/**
 * Keeps the board's values current through a subscription, and calls `onListed` once all ERDs have come. It resolves
 * only if mode "auto" sees no publication in time, and the caller should then poll instead.
 */
export async function followPublications(
  client: SubscribingClient,
  { board, poller }: { board: Board; poller: Poller },
  onListed: () => void,
  signal: AbortSignal,
): Promise<void> {
  const { clock, mode, publicationTimeoutMs } = board.settings;
  const all = deadline(clock, undefined, signal);
  const unpublished = deadline(clock, mode === "auto" ? publicationTimeoutMs : undefined, all.signal);
  let published = false;
  const stop = client.on("publication", (address) => {
    if (address !== board.address || published) return;
    published = true;
    unpublished.end();
  });

  const listen = async (): Promise<void> => {
    // Until something is published, polling keeps the state true.
    await poller.run(unpublished.signal).catch((error: unknown) => {
      if (!unpublished.signal.aborted) throw error;
    });
    throwIfAborted(signal);
    if (!published) return;
    let countBefore: number;
    do {
      countBefore = board.values.size;
      await sleep(clock, QUIET_MS, all.signal);
    } while (board.values.size > countBefore);
    onListed();
    await keeping;
  };
  const keeping = keepSubscribed(client, board, all.signal);
  try {
    await Promise.race([keeping, listen()]);
  } finally {
    stop();
    all.end();
  }
}
