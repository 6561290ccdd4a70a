export { abortable, sleep, throwIfAborted, withTimeout, type CallOptions } from "./abort.js";
export { Backoff, type BackoffOptions } from "./backoff.js";
export { systemClock, type Clock, type Timer } from "./clock.js";
export { deadline, within, type Deadline } from "./deadline.js";
export { deferred, type Deferred } from "./deferred.js";
export type { CommonConnectionState, DeviceClient, DeviceClientEvents } from "./device-client.js";
export { SerialQueue } from "./serial-queue.js";
export { plainMessage, plainReason, systemReason } from "./system-errors.js";
export { Emitter } from "./emitter.js";
export { hasCode, type ErrorCode, type ErrorCodes } from "./error-codes.js";
export * from "./errors.js";
export type { Finding } from "./finding.js";
export { fromHex, toHex } from "./hex.js";
export { LinkMeter, type LinkStats } from "./link-stats.js";
export { describeFault, silentLogger, type Logger } from "./logger.js";
export { didYouMean, matchName, nearestName, quote, requireName } from "./names.js";
export type { Property, Role, State, Value } from "./property.js";
export {
  RequestQueue,
  type Attempt,
  type GatherOptions,
  type QueuedRequest,
  type RequestQueueOptions,
  type Send,
  type Verdict,
} from "./request-queue.js";
export { afterApplying, isExpired, mayHaveApplied, throwIfExpired, type SendOptions } from "./outcomes.js";
export { checkOptions, wholeNumbers, type OptionIssue, type OptionsSchema } from "./options.js";
